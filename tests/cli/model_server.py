"""A stand-in for OpenAI's and Anthropic's services, on a loopback port that it writes to ./port.

It refuses what the services would refuse, and adds each request to ./requests.jsonl. The first
word of the user's last text chooses what it does; see `Handler.misbehave` and `answer_to`.
model_clients.py holds it to the official clients.
"""

import contextlib
import email.utils
import json
import re
import socket
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

KEY = "sk-test-0123456789abcdef"
GARBLED = 'event: content_block_delta\ndata: {"a\n\n'
PATIENCE_S = 60
Json = dict[str, Any]

lock = threading.Lock()
arrivals: dict[str, list[float]] = {}
gathered = Counter[str]()


class Refusal(Exception):
    """A request that the real service answers with status 400."""


def require(holds: object, problem: str) -> None:
    if not holds:
        raise Refusal(problem)


@dataclass
class Conversation:
    prompt: str = ""  # The user's last text.
    results: list[str] = field(default_factory=list)  # Of the tool calls since then.


@dataclass
class Answer:
    pieces: list[str] = field(default_factory=list)
    calls: list[tuple[str, str]] = field(default_factory=list)  # Names and arguments.
    thinks: bool = False


def in_pieces(text: str, size: int) -> list[str]:
    return [text[i : i + size] for i in range(0, len(text), size)]


def answer_to(talk: Conversation) -> Answer:
    word, _, rest = talk.prompt.strip().partition(" ")
    if word == "File:":
        if talk.results:
            return Answer(in_pieces(talk.results[0].splitlines()[0].lstrip("# "), 7))
        return Answer(calls=[("read_file", json.dumps({"path": rest}))])
    if word == "insist" or (word in ("call", "think") and not talk.results):
        calls = [call.strip().partition(" ") for call in rest.split(";")]
        return Answer(["Let me ", "see."], [(c[0], c[2]) for c in calls], word == "think")
    if talk.results:
        return Answer(["Got ", " | ".join(talk.results)])
    if word == "say":
        return Answer(in_pieces(rest, 5))
    if word == "long":
        return Answer(["x"] * int(rest))
    return Answer(["Grüße", ", 世界", " 🙂\n", "bye"])


def text_in(content: Any) -> str:
    if isinstance(content, str):
        return content
    return "".join(block["text"] for block in content if block["type"] == "text")


def event(data: Json, name: str = "") -> str:
    heading = f"event: {name}\n" if name else ""
    return f"{heading}data: {json.dumps(data, ensure_ascii=False)}\n\n"


class OpenAI:
    failure = event({"error": {"message": f"lost {KEY}", "type": "server_error", "code": None}})

    @staticmethod
    def read(body: Json) -> Conversation:
        talk, awaited = Conversation(), list[str]()
        for message in body["messages"]:
            if message["role"] == "tool":
                require(message["tool_call_id"] in awaited, "a tool message answers no call")
                awaited.remove(message["tool_call_id"])
                talk.results.append(message["content"])
                continue
            require(not awaited, "a tool call has no answer")
            awaited = [call["id"] for call in message.get("tool_calls") or []]
            if message["role"] == "user":
                talk = Conversation(text_in(message["content"]))
        require(not awaited, "a tool call has no answer")
        return talk

    @staticmethod
    def calls(answer: Answer) -> list[Json]:
        return [
            {"id": f"call_{i}", "type": "function", "function": {"name": name, "arguments": text}}
            for i, (name, text) in enumerate(answer.calls)
        ]

    @staticmethod
    def envelope(kind: str, choice: Json | None, counted: bool) -> Json:
        usage = {"prompt_tokens": 11, "completion_tokens": 7, "total_tokens": 18}
        return {
            "id": "reply-1",
            "object": kind,
            "created": 1,
            "model": "model-1",
            "choices": [{"index": 0, "finish_reason": None, **choice}] if choice else [],
            "usage": usage if counted else None,
        }

    @classmethod
    def whole(cls, answer: Answer) -> Json:
        text, calls = "".join(answer.pieces), cls.calls(answer)
        message = {"role": "assistant", "content": text or None, "tool_calls": calls or None}
        choice = {"message": message, "finish_reason": "tool_calls" if calls else "stop"}
        return cls.envelope("chat.completion", choice, True)

    @classmethod
    def events(cls, answer: Answer, body: Json) -> Iterator[str]:
        def chunk(choice: Json | None) -> str:
            return event(cls.envelope("chat.completion.chunk", choice, choice is None))

        yield ": a comment\n\n" + chunk({"delta": {"role": "assistant", "content": None}})
        for piece in answer.pieces:
            yield chunk({"delta": {"content": piece}})
        for i, call in enumerate(cls.calls(answer)):
            start = {**call, "index": i, "function": {**call["function"], "arguments": ""}}
            yield chunk({"delta": {"tool_calls": [start]}})
            for piece in in_pieces(call["function"]["arguments"], 4):
                more = {"index": i, "function": {"arguments": piece}}
                yield chunk({"delta": {"tool_calls": [more]}})
        yield chunk({"delta": {}, "finish_reason": "tool_calls" if answer.calls else "stop"})
        if body.get("stream_options", {}).get("include_usage"):
            yield chunk(None)
        yield "data: [DONE]\n\n"


class Anthropic:
    failure = event(
        {"type": "error", "error": {"type": "overloaded_error", "message": f"lost {KEY}"}}, "error"
    )

    @staticmethod
    def read(body: Json) -> Conversation:
        require(body.get("max_tokens"), "max_tokens is required")
        talk, awaited = Conversation(), list[str]()
        for message in body["messages"]:
            require(message["role"] in ("user", "assistant"), "there is no such role")
            blocks = [] if isinstance(message["content"], str) else message["content"]
            require(all(block.get("text") != "" for block in blocks), "a text block is empty")
            results = [block for block in blocks if block["type"] == "tool_result"]
            require([r["tool_use_id"] for r in results] == awaited, "calls and results differ")
            awaited = [block["id"] for block in blocks if block["type"] == "tool_use"]
            if awaited and talk.prompt.startswith("think"):
                require(blocks[0].get("signature") == "signed", "the thinking has gone")
            if results:
                talk.results += [text_in(result["content"]) for result in results]
            elif message["role"] == "user":
                talk = Conversation(text_in(message["content"]))
        return talk

    @staticmethod
    def message(content: list[Json], stop_reason: str | None, output_tokens: int) -> Json:
        return {
            "id": "reply-1",
            "type": "message",
            "role": "assistant",
            "model": "model-1",
            "content": content,
            "stop_reason": stop_reason,
            "stop_sequence": None,
            "usage": {"input_tokens": 11, "output_tokens": output_tokens},
        }

    @classmethod
    def whole(cls, answer: Answer) -> Json:
        content: list[Json] = [{"type": "text", "text": "".join(answer.pieces)}]
        for i, (name, text) in enumerate(answer.calls):
            call = {"type": "tool_use", "id": f"call_{i}", "name": name, "input": json.loads(text)}
            content.append(call)
        return cls.message(content, "tool_use" if answer.calls else "end_turn", 7)

    @staticmethod
    def blocks(answer: Answer) -> Iterator[tuple[Json, list[Json]]]:
        """The start of each block, and its deltas."""
        if answer.thinks:
            yield {"type": "thinking", "thinking": "", "signature": ""}, [
                {"type": "thinking_delta", "thinking": "Hmm."},
                {"type": "signature_delta", "signature": "signed"},
            ]
        if answer.pieces:
            deltas = [{"type": "text_delta", "text": piece} for piece in answer.pieces]
            yield {"type": "text", "text": ""}, deltas
        for i, (name, text) in enumerate(answer.calls):
            pieces = ["", *in_pieces(text, 4)]
            deltas = [{"type": "input_json_delta", "partial_json": piece} for piece in pieces]
            yield {"type": "tool_use", "id": f"call_{i}", "name": name, "input": {}}, deltas

    @classmethod
    def events(cls, answer: Answer, _body: Json) -> Iterator[str]:
        def named(name: str, **data: Any) -> str:
            return event({"type": name, **data}, name)

        pending = named("message_start", message=cls.message([], None, 1)) + named("ping")
        for index, (start, deltas) in enumerate(cls.blocks(answer)):
            yield pending + named("content_block_start", index=index, content_block=start)
            for delta in deltas:
                yield named("content_block_delta", index=index, delta=delta)
            pending = named("content_block_stop", index=index)
        stop = {"stop_reason": "tool_use" if answer.calls else "end_turn", "stop_sequence": None}
        yield pending + named("message_delta", delta=stop, usage={"output_tokens": 7})
        yield named("message_stop")


def await_condition(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        require(time.monotonic() < deadline, "gave up waiting")
        time.sleep(0.01)


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_: Any) -> None:
        pass

    def send_head(self, status: int, headers: dict[str, str]) -> None:
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()

    def send_json(self, status: int, data: Json, headers: dict[str, str] | None = None) -> None:
        text = json.dumps(data).encode()
        fixed = {"Content-Type": "application/json", "Content-Length": str(len(text))}
        self.send_head(status, {**fixed, **(headers or {})})
        self.wfile.write(text)

    def refuse(self, status: int, message: str, headers: dict[str, str] | None = None) -> None:
        error = {"type": "api_error", "message": message}
        self.send_json(status, {"type": "error", "error": error}, headers)

    def send_chunk(self, data: bytes) -> None:
        self.wfile.write(b"%x\r\n%s\r\n" % (len(data), data))

    def note_hang_up(self) -> None:
        with contextlib.suppress(ConnectionError):
            self.connection.recv(1)
        Path("hung-up").touch()
        self.close_connection = True

    def misbehave(self, prompt: str) -> bool:
        """Whether the request has been dealt with, and gets no good reply."""
        word, *rest = prompt.split() or [""]
        with lock:
            times = arrivals.setdefault(self.path + prompt, [])
            times.append(time.time())
        if word == "status":
            self.refuse(int(rest[0]), f"no luck with {KEY}", {"retry-after-ms": "1"})
        elif word == "busy" and len(times) == 1:
            date = email.utils.formatdate(times[0] + 2, usegmt=True)
            self.refuse(429, "slow down", {"Retry-After": date if rest == ["date"] else rest[0]})
        elif word == "busy" and times[-1] - times[0] < 0.99:
            self.refuse(400, "came back too early")
        elif word == "drop" and len(times) == 1:
            self.close_connection = True
        elif word == "page":
            self.send_head(200, {"Content-Type": rest[0], "Content-Length": str(len(rest[1]))})
            self.wfile.write(rest[1].encode())
        elif word == "silent":
            self.note_hang_up()
        elif word == "redirect":
            self.refuse(307, "moved", {"Location": rest[0]})
        else:
            return False
        return True

    def stream(self, events: list[str], failure: str, prompt: str) -> None:
        """What goes wrong does so after the first piece of text, which is the second event."""
        word, _, rest = prompt.partition(" ")
        self.send_head(200, {"Content-Type": "text/event-stream", "Transfer-Encoding": "chunked"})
        if word in ("fail", "garble", "stop"):
            events[2:] = [{"fail": failure, "garble": GARBLED, "stop": ": no more\n"}[word]]
        for number, text in enumerate(events):
            if number == 2 and word == "cut":
                self.wfile.write(b"400\r\n" + text.encode()[:20])
                self.close_connection = True
                return
            if number == 2 and word == "stall":
                self.note_hang_up()
                return
            if number == 2 and word == "await":
                await_condition(Path(rest).exists)
            if word != "trickle":
                self.send_chunk(text.encode())
                continue
            for byte in text.replace("\n", "\r\n" if rest == "crlf" else "\n").encode():
                self.send_chunk(bytes([byte]))
                time.sleep(0.0001)
        self.send_chunk(b"")

    def chat(self, service: type[OpenAI] | type[Anthropic], body: Json) -> None:
        talk = service.read(body)
        if self.misbehave(talk.prompt):
            return
        if match := re.fullmatch(r"gather (\d+)", talk.prompt):
            wanted = int(match[1])
            with lock:
                gathered[self.path] += 1
            await_condition(lambda: gathered[self.path] >= wanted)
        answer = answer_to(talk)
        if body.get("stream") and not talk.prompt.startswith("whole"):
            self.stream(list(service.events(answer, body)), service.failure, talk.prompt)
        else:
            self.send_json(200, service.whole(answer))

    def embed(self, body: Json) -> None:
        data = [
            {"object": "embedding", "index": i, "embedding": [float(len(text)), 0.0, 0.0]}
            for i, text in enumerate(body["input"])
        ]
        usage = {"prompt_tokens": 1, "total_tokens": 1}
        self.send_json(200, {"object": "list", "data": data[::-1], "model": "e", "usage": usage})

    def do_POST(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        with lock, open("requests.jsonl", "a", encoding="utf-8") as file:
            file.write(json.dumps(body, ensure_ascii=False, separators=(",", ":")) + "\n")
        key = self.headers["X-Api-Key"] or self.headers.get("Authorization", "")[len("Bearer ") :]
        try:
            require(self.headers["Content-Type"] == "application/json", "the body must be JSON")
            if key != KEY:
                self.refuse(401, f"Incorrect API key provided: {key}")
            elif self.path == "/v1/chat/completions":
                self.chat(OpenAI, body)
            elif self.path == "/v1/messages":
                require(self.headers["anthropic-version"], "anthropic-version is required")
                self.chat(Anthropic, body)
            elif self.path == "/v1/embeddings":
                self.embed(body)
            else:
                self.refuse(404, f"no such path: {self.path}")
        except Refusal as refusal:
            self.refuse(400, str(refusal))
        except ConnectionError:
            self.note_hang_up()


class Server(ThreadingHTTPServer):
    request_queue_size = 1024

    def handle_error(self, *_: Any) -> None:
        """A client that hangs up is no fault. A request that cannot be read gets no reply."""


if __name__ == "__main__":
    server = Server(("127.0.0.1", 0), Handler)
    deaf = socket.socket()  # It never listens, so every connection to it is refused.
    deaf.bind(("127.0.0.1", 0))
    Path("deaf-port").write_text(str(deaf.getsockname()[1]), encoding="utf-8")
    Path("port.tmp").write_text(str(server.server_port), encoding="utf-8")
    Path("port.tmp").rename("port")
    server.serve_forever()
