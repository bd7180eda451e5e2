"""What every layer shares: errors, cell values, typed numbers and safe file writing."""
