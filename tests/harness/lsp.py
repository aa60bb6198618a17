"""A client of the Language Server Protocol, for the tests and the benchmark of `rillc lsp`."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = Any


class Refused(Exception):
    """The server answered a request with an error."""


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def position_at(text: str, index: int) -> Json:
    before = text[:index]
    return {"line": before.count("\n"), "character": utf16_length(before.rpartition("\n")[2])}


def index_at(text: str, position: Json) -> int:
    lines = text.split("\n")
    units = lines[position["line"]].encode("utf-16-le")[: 2 * position["character"]]
    return sum(len(line) + 1 for line in lines[: position["line"]]) + len(units.decode("utf-16-le"))


def text_in(text: str, span: Json) -> str:
    return text[index_at(text, span["start"]) : index_at(text, span["end"])]


def edited(text: str, edits: list[Json]) -> str:
    for edit in sorted(edits, key=lambda edit: -index_at(text, edit["range"]["start"])):
        start, end = (index_at(text, edit["range"][side]) for side in ("start", "end"))
        text = text[:start] + edit["newText"] + text[end:]
    return text


class Client:
    def __init__(self, rillc: str, folder: Path) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([rillc, "lsp"], stdin=pipe, stdout=pipe)
        self.folder = folder
        self.texts: dict[str, str] = {}
        self.diagnostics: dict[str, list[Json]] = {}  # The latest, by URI.
        self.count = 0
        self.capabilities = self.request("initialize", {"rootUri": folder.as_uri()})["capabilities"]
        self.notify("initialized", {})

    def send_bytes(self, body: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def notify(self, method: str, params: Json, **more: Json) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.send_bytes(json.dumps(message).encode())

    def receive(self) -> Json:
        assert self.process.stdout
        header = self.process.stdout.readline()
        assert header.startswith(b"Content-Length:"), f"the server ended or wrote {header!r}"
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def request(self, method: str, params: Json) -> Json:
        self.count += 1
        self.notify(method, params, id=self.count)
        while (message := self.receive()).get("id") != self.count:
            pass
        if "error" in message:
            raise Refused(message["error"]["message"])
        return message["result"]

    def uri(self, name: str) -> str:
        return (self.folder / name).as_uri()

    def write(self, name: str, text: str) -> list[Json]:
        """Opens or changes a document, and waits for its diagnostics."""
        self.count += 1
        item = {"uri": self.uri(name), "version": self.count}
        if name in self.texts:
            changes = [{"text": text}]
            self.notify("textDocument/didChange", {"textDocument": item, "contentChanges": changes})
        else:
            self.notify("textDocument/didOpen", {"textDocument": {**item, "text": text}})
        self.texts[name] = text
        while self.receive().get("params", {}).get("version") != self.count:
            pass
        return self.diagnostics[self.uri(name)]

    def ask(self, question: str, name: str, **params: Json) -> Json:
        item = {"uri": self.uri(name)}
        return self.request(f"textDocument/{question}", {"textDocument": item, **params})

    def ask_at(self, question: str, marked: str, name: str = "main.rill", **params: Json) -> Json:
        """Writes the text, and asks about the place of the ‸ in it."""
        self.write(name, marked.replace("‸", ""))
        return self.ask(question, name, position=position_at(marked, marked.index("‸")), **params)

    def stop(self) -> int:
        self.request("shutdown", None)
        self.notify("exit", None)
        self.process.communicate()
        return self.process.returncode
