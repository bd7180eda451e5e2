from xlsolar.cli import main

raise SystemExit(main())
