"""A web server on the loopback interface, for the tests of the `http` module.

Usage: http_server.py FOLDER [CERTIFICATE]. It serves the files of FOLDER and the routes below, and
adds each request's path to ./requests. Once it listens, ./port holds its port, and ./closed-port
one that it has reserved but refuses.
"""

import gzip
import json
import os
import socket
import ssl
import sys
import threading
from collections import Counter
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

Query = dict[str, str]

visits: Counter[str] = Counter()
meeting = threading.Barrier(8)


class Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    body = b""

    def reply(self, status: int, body: bytes = b"", *headers: tuple[str, str]) -> None:
        self.send_response(status)
        for name, value in (*headers, ("Content-Length", str(len(body)))):
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def route_status(self, query: Query) -> None:
        self.reply(int(query["code"]), b"one\r\ntwo", ("X-Tag", "a"), ("x-tag", " b"))

    def route_echo(self, _: Query) -> None:
        headers = {name.lower(): value for name, value in self.headers.items()}
        seen = {"method": self.command, "headers": headers, "body": self.body.decode()}
        self.reply(200, json.dumps(seen).encode())

    def route_redirect(self, query: Query) -> None:
        self.reply(int(query.get("code", 302)), b"moved\n", ("Location", query.get("to", self.path)))

    def route_gzip(self, _: Query) -> None:
        self.reply(200, gzip.compress(b"line\n" * 500_000), ("Content-Encoding", "gzip"))

    def route_meet(self, _: Query) -> None:
        """Answers only when eight requests are waiting together."""
        meeting.wait(timeout=20)
        self.reply(200, b"met")

    def route_flaky(self, _: Query) -> None:
        self.reply(200 if visits[self.path] > 2 else 503)

    def route_silent(self, _: Query) -> None:
        self.rfile.read(1)
        self.close_connection = True

    def route_cut(self, _: Query) -> None:
        self.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nfirst\nsec")
        self.close_connection = True

    def route_endless(self, _: Query) -> None:
        self.wfile.write(b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n")
        while True:
            self.wfile.write(b"again\n" * 1000)

    def route_large(self, _: Query) -> None:
        self.reply(200, b"x" * 30_000_000)

    def route_brotli(self, _: Query) -> None:
        self.reply(200, Path("body.br").read_bytes(), ("Content-Encoding", "br"))

    def route_folded(self, _: Query) -> None:
        self.wfile.write(b"HTTP/1.1 103 Early Hints\r\nX-Early: yes\r\n\r\n")
        self.reply(200, b"", ("X-Long", "one,\r\n  two\r\n\tthree"), ("X-Next", "four"))

    def route_created(self, _: Query) -> None:
        self.reply(201, str(len(self.body)).encode())

    def handle_expect_100(self) -> bool:
        self.reply(417, b"no expectations", ("Connection", "close"))
        return False

    def do_GET(self) -> None:
        visits[self.path] += 1
        with open("requests", "a") as log:
            log.write(self.path + "\n")
        url = urlsplit(self.path)
        route = getattr(self, "route_" + url.path[1:], None)
        if route:
            route(dict(parse_qsl(url.query)))
        else:
            super().do_GET()

    def do_POST(self) -> None:
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.do_GET()
        self.body = b""

    do_PUT = do_PATCH = do_DELETE = do_HEAD = do_POST

    def translate_path(self, path: str) -> str:
        return os.path.join(sys.argv[1], os.path.basename(path))


class Server(ThreadingHTTPServer):
    request_queue_size = 512


def main() -> None:
    server = Server(("127.0.0.1", 0), Handler)
    if len(sys.argv) > 2:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(sys.argv[2])
        server.socket = context.wrap_socket(server.socket, server_side=True)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        Path("requests").touch()
        Path("closed-port").write_text(str(closed.getsockname()[1]))
        Path("port").write_text(str(server.server_port))
        server.serve_forever()


if __name__ == "__main__":
    main()
