"""Holds model_server.py to the official clients, so that what satisfies it is the real format.

Takes the server's loopback address; every client is given that, and so contacts no other.
"""

import importlib
import json
import sys
from collections.abc import Callable
from typing import Any

KEY = "sk-test-0123456789abcdef"
GREETING = "Grüße, 世界 🙂\nbye"
CALL = 'call add {"a": 2}'
SCHEMA = {"type": "object", "properties": {"a": {"type": "number"}}}


def user(text: str) -> list[Any]:
    return [{"role": "user", "content": text}]


def check_failures(sdk: Any, ask: Callable[[list[Any]], Any]) -> None:
    for prompt, expected in [
        ("status 401", sdk.AuthenticationError),
        ("status 429", sdk.RateLimitError),
        ("fail", sdk.APIError),
        ("garble", ValueError),
        ("cut", Exception),
    ]:
        try:
            ask(user(prompt))
        except expected:
            continue
        raise AssertionError(f"`{prompt}` did not fail")


def check_openai(site: str) -> None:
    sdk = importlib.import_module("openai")
    client = sdk.OpenAI(base_url=f"{site}/v1", api_key=KEY)

    def ask(messages: list[Any], **more: Any) -> Any:
        with client.chat.completions.stream(
            model="m", messages=messages, stream_options={"include_usage": True}, **more
        ) as stream:
            return stream.get_final_completion()

    for prompt in ("hello", "trickle", "trickle crlf", "busy 1"):
        reply = ask(user(prompt))
        assert reply.choices[0].message.content == GREETING
        assert (reply.usage.prompt_tokens, reply.usage.completion_tokens) == (11, 7)
    whole = client.chat.completions.create(model="m", messages=user("hello"))
    assert whole.choices[0].message.content == GREETING

    tools = [{"type": "function", "function": {"name": "add", "parameters": SCHEMA}}]
    message = ask(user(CALL), tools=tools).choices[0].message
    call = message.tool_calls[0]
    assert (call.function.name, json.loads(call.function.arguments)) == ("add", {"a": 2})
    result = {"role": "tool", "tool_call_id": call.id, "content": "3"}
    reply = ask([*user(CALL), message.model_dump(), result], tools=tools)
    assert reply.choices[0].message.content == "Got 3"

    vectors = client.embeddings.create(model="e", input=["a", "bb"], encoding_format="float").data
    assert {vector.index: vector.embedding[0] for vector in vectors} == {0: 1, 1: 2}
    check_failures(sdk, ask)


def check_anthropic(site: str) -> None:
    sdk = importlib.import_module("anthropic")
    client = sdk.Anthropic(base_url=site, api_key=KEY)

    def ask(messages: list[Any], **more: Any) -> Any:
        with client.messages.stream(model="m", max_tokens=9, messages=messages, **more) as stream:
            return stream.get_final_message()

    for prompt in ("hello", "trickle", "trickle crlf", "busy date"):
        reply = ask(user(prompt))
        assert (reply.content[0].text, reply.stop_reason) == (GREETING, "end_turn")
        assert (reply.usage.input_tokens, reply.usage.output_tokens) == (11, 7)
    whole = client.messages.create(model="m", max_tokens=9, messages=user("hello"))
    assert whole.content[0].text == GREETING

    tools = [{"name": "add", "input_schema": SCHEMA}]
    for prompt in (CALL, CALL.replace("call", "think")):
        content = ask(user(prompt), tools=tools).content
        assert (content[-1].name, content[-1].input) == ("add", {"a": 2})
        result = {"type": "tool_result", "tool_use_id": content[-1].id, "content": "3"}
        turns = [{"role": "assistant", "content": content}, {"role": "user", "content": [result]}]
        assert ask([*user(prompt), *turns], tools=tools).content[0].text == "Got 3"
    check_failures(sdk, ask)


if __name__ == "__main__":
    check_openai(sys.argv[1])
    check_anthropic(sys.argv[1])
    print("both clients are satisfied")
