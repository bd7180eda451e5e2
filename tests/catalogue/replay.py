"""A server on the loopback interface that answers as PVGIS does."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.needs import shared_file

REPLY = "formats/pvgis_tmy_45.000_8.000_2005_2023.json"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append(self.path)
        server.ready.wait(10)
        self.send_response(server.status)
        self.send_header("Content-Length", str(len(server.body)))
        self.end_headers()
        self.wfile.write(server.body)

    def log_message(self, *_):
        pass


@contextmanager
def pvgis(monkeypatch, cache):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.requests, server.status, server.body = [], 200, shared_file(REPLY).read_bytes()
        server.ready = threading.Event()
        server.ready.set()
        server.handle_error = lambda *_: None  # a client that timed out has gone
        monkeypatch.setenv("XLSOLAR_PVGIS_URL", f"http://127.0.0.1:{server.server_port}/api")
        monkeypatch.setenv("XLSOLAR_CACHE", str(cache))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.ready.set()
        server.shutdown()
