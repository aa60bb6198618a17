"""What a random program finds around it: stdin, files, variables, an extension and a server."""

import functools
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from harness.cases import Case, parse_case

HERE = Path(__file__).resolve().parent
EXTENSION = HERE / "app.c"
PERMISSIONS = "--allow=read,write=.,env,exec=cat,exec=echo,net=127.0.0.1"
STDIN = ["a b", "12", "", "é,b,a", "a b"]


class Echo(BaseHTTPRequestHandler):
    """Answers with the request's method on one line, and then its body."""

    def answer(self) -> None:
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        body = f"{self.command}\n".encode() + sent
        self.send_response_only(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = do_PUT = answer


@functools.cache
def environment() -> dict[str, str]:
    """Starts this process's server the first time."""
    server = HTTPServer(("127.0.0.1", 0), Echo)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return {
        "RANDOM_URL": f"http://127.0.0.1:{server.server_port}/",
        "RANDOM_WORD": "é b",
        "RILL_MAX_MEMORY": "80M",  # Reading in chunks wants 16 MB for each thread.
        "no_proxy": "127.0.0.1",
    }


def furnish(folder: Path) -> Path:
    """Makes a folder ready for a bundle, whose programs run in its subfolders."""
    folder.mkdir()
    (folder / "inputs").symlink_to(HERE / "inputs")
    (folder / EXTENSION.name).symlink_to(EXTENSION)
    return folder


def case_of(text: str) -> Case:
    case = parse_case("random", text.removesuffix("\n").split("\n"))
    case.flags.append(PERMISSIONS)
    case.stdin = STDIN
    return case
