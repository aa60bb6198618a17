#!/usr/bin/env python3
"""What `rillc lsp` answers. A ‸ in a text marks the cursor."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from harness.lsp import Client, Json, Refused, edited, position_at, text_in  # noqa: E402

ROOT = Path(__file__).parent.parent.parent
MODULE = '# Makes it loud.\n|word| "{$word.upper}!" => $shout\ndict[shout: $shout, level: 3]\n'


class ServerTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="rill é ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        (self.folder / "voice.rill").write_text(MODULE)
        self.client = Client(os.environ.get("RILLC", str(ROOT / "build/rillc")), self.folder)

    def tearDown(self) -> None:
        self.assertEqual(self.client.stop(), 0)

    def codes(self, text: str, name: str = "main.rill") -> list[str]:
        return [diagnostic["code"] for diagnostic in self.client.write(name, text)]

    def hover(self, marked: str) -> str:
        return str(self.client.ask_at("hover", marked)["contents"]["value"])

    def labels(self, marked: str) -> list[str]:
        return [item["label"] for item in self.client.ask_at("completion", marked)]

    def renamed(self, marked: str, name: str) -> str:
        changes = self.client.ask_at("rename", marked, newName=name)["changes"]
        return edited(marked.replace("‸", ""), changes[self.client.uri("main.rill")])

    def test_diagnostics_follow_each_edit(self) -> None:
        self.assertEqual(self.codes("1 +"), ["RILL-P001"])
        self.assertEqual(self.codes("1 + $x"), ["RILL-R005"])
        self.assertEqual(self.codes("1 + 2"), [])

    def test_an_edit_can_join_two_statements(self) -> None:
        self.assertEqual(self.codes("list[1] => $xs\n$xs\n0\n"), ["RILL-W013"])
        self.assertEqual(self.codes("list[1] => $xs\n$xs\n[0]\n"), [])

    def test_columns_count_utf16_units(self) -> None:
        text = '"😀é" => $a\r\n"😀😀{$b}"'
        [found] = self.client.write("main.rill", text)
        self.assertEqual(found["range"]["start"], {"line": 1, "character": 6})
        self.assertEqual(text_in(text, found["range"]), "$b")

    def test_a_change_may_be_a_range(self) -> None:
        self.client.write("main.rill", '"😀" -> .uper')
        span = {"start": {"line": 0, "character": 11}, "end": {"line": 0, "character": 11}}
        item = {"uri": self.client.uri("main.rill"), "version": 99}
        change = {"textDocument": item, "contentChanges": [{"range": span, "text": "p"}]}
        self.client.notify("textDocument/didChange", change)
        self.assertEqual(self.client.receive()["params"]["diagnostics"], [])

    def test_permissions_and_extensions_are_left_to_the_build(self) -> None:
        (self.folder / "app.c").touch()
        self.assertEqual(self.codes('app::send(env::get("HOME"))'), [])

    def test_an_unsaved_module_stands_in_for_its_file(self) -> None:
        self.assertEqual(self.codes("use<module:voice> => $v\n$v.level"), [])
        self.client.write("voice.rill", "dict[other: 1]")
        self.client.ask("documentSymbol", "main.rill")
        self.assertEqual(
            self.client.diagnostics[self.client.uri("main.rill")][0]["code"], "RILL-R009"
        )

    def test_a_fault_in_a_module_shows_at_its_use(self) -> None:
        (self.folder / "bad.rill").write_text("1 +")
        [found] = self.client.write("main.rill", "1 => $a\nuse<module:bad>")
        self.assertEqual(found["range"]["start"]["line"], 1)
        self.assertIn("bad.rill:1", found["message"])

    def test_hover_shows_inferred_types(self) -> None:
        rows = 'io::lines() -> fan({ dict[words: .split(" "), n: .len] }) => $rows\n'
        self.assertIn(
            "$rows: list(dict(words: list(string), n: number))", self.hover(rows + "$r‸ows")
        )
        self.assertIn("$: dict(", self.hover(rows + "$rows -> seq({ ‸$.n })"))
        self.assertIn(".n: number", self.hover(rows + "$rows[0].‸n"))
        self.assertIn("|n: number| :number", self.hover("|n| ($n * 2) => $twice\n$tw‸ice(4)"))

    def test_hover_shows_usage_and_comments(self) -> None:
        self.assertIn("col::top(items, n, key?)", self.hover("list[1] -> col::t‸op(1)"))
        self.assertIn("without white space", self.hover('" a" -> .tr‸im'))
        self.assertIn("math::sqrt(x)", self.hover("use<ext:math> => $m\n$m.sq‸rt(4)"))
        self.assertIn("Makes it loud.", self.hover('use<module:voice> => $v\n$v.sh‸out("a")'))
        self.assertIn("Doubles", self.hover('^("Doubles") |n| ($n * 2) => $f\n$‸f(1)'))

    def test_every_function_and_method_is_described(self) -> None:
        items = self.client.ask_at("completion", "‸") + self.client.ask_at("completion", "|x| $x.‸")
        callables = [item for item in items if "detail" in item]
        self.assertGreater(len(callables), 150)
        self.assertEqual([item["label"] for item in callables if "documentation" not in item], [])

    def test_methods_are_completed_by_type(self) -> None:
        of_string, of_list = self.labels('"a" => $s\n$s.‸'), self.labels('"a".split(",") -> .re‸')
        self.assertTrue("upper" in of_string and "join" not in of_string)
        self.assertTrue("join" in of_list and "upper" not in of_list)
        self.assertEqual(self.labels("dict[host: 1, port: 2] => $d\n$d.‸")[:2], ["host", "port"])

    def test_module_functions_are_completed(self) -> None:
        for marked in ("math::‸", "2 -> math::sq‸", "use<ext:math> => $m\n$m.‸"):
            self.assertTrue("sqrt" in self.labels(marked) and "lines" not in self.labels(marked))
        self.assertIn("shout", self.labels("use<module:voice> => $v\n$v.‸"))

    def test_a_project_is_understood(self) -> None:
        config = """{"main": "app.rill:run", "modules": {"lib": "."},
            "context": {"schema": {"who": {"type": "string"}}, "values": {"who": "${WHO}"}},
            "extensions": {"mounts": {"kv": "@rcrsr/rill-ext-kv-file"},
                           "config": {"kv": {"store": "s.json"}}}}"""
        (self.folder / "rill-config.json").write_text(config)
        (self.folder / "app.rill").write_text("1")
        uses = "tuple[use<module:lib.voice>, use<context:who>, use<ext:kv>]"
        self.assertEqual(self.codes(uses), [])
        self.assertEqual(self.codes('use<ext:kv> => $kv\n$kv.put("a")'), ["RILL-R002"])
        for marked in ("use<ext:kv> => $kv\n$kv.‸", 'use<ext:kv> => $kv\n$kv.g‸("a")', "kv::‸"):
            self.assertEqual(self.labels(marked)[:2], ["get", "get_or"])
        self.assertEqual(self.labels("use<ext:‸>")[0], "kv")
        self.assertEqual(self.labels("use<context:‸>"), ["who"])
        self.assertEqual(self.codes("1", "app.rill"), ["RILL-R005"])

    def test_only_visible_variables_are_completed(self) -> None:
        marked = "1 => $a\n|p| { $p => $inner\n$inner } => $f\n$‸\n2 => $later"
        self.assertEqual(sorted(self.labels(marked)), ["$a", "$f"])

    def test_nothing_is_completed_in_prose(self) -> None:
        for marked in ("# see file.‸", '"a sentence.‸"', "1.‸"):
            self.assertEqual(self.labels(marked), [])

    def test_a_half_written_file_is_still_understood(self) -> None:
        for marked in (
            "io::lines() -> filter({ .‸",
            "io::lines()\n  -> filter({ $.‸\n  -> take(3)\n",
            'x = 5\n"a" => $s\nlog("so {$s.‸\n1 +* 2\n',
            '|s: string| {\n  list[1, $s.‸\n"more"\n',
            'log(1\n"a" ->\n"b" => $s\n($s.‸ == ',
        ):
            labels = self.labels(marked)
            self.assertTrue("upper" in labels and "join" not in labels, marked)
        self.assertIn("$n: number", self.hover("1 => $n\n(((\n$‸n + ]"))

    def test_every_prefix_of_a_program_gets_answers(self) -> None:
        text = (ROOT / "samples/log-report.rill").read_text()
        for end in range(0, len(text), 23):
            self.client.ask_at("completion", text[:end] + "‸")
            self.assertIsNotNone(self.client.ask("documentSymbol", "main.rill"), text[:end])

    def test_definition(self) -> None:
        [found] = self.client.ask_at("definition", "|x| $g‸($x) => $f\n|y| $y => $g\n$f(1)")
        self.assertEqual(found["range"]["start"], {"line": 1, "character": 10})

    def test_definition_across_modules(self) -> None:
        for marked, name in (('$v.sh‸out("a")', "$shout"), ("$v.lev‸el", "level")):
            [found] = self.client.ask_at("definition", "use<module:voice> => $v\n" + marked)
            self.assertEqual(found["uri"], self.client.uri("voice.rill"))
            self.assertEqual(text_in(MODULE, found["range"]), name)
        [found] = self.client.ask_at("definition", "use<module:vo‸ice>")
        self.assertEqual(found["uri"], self.client.uri("voice.rill"))

    def test_references_keep_to_their_scope(self) -> None:
        marked = "|x| ($‸x + $x) => $f\n|x| $x => $g"
        self.assertEqual(len(self.client.ask_at("references", marked)), 3)
        context = {"includeDeclaration": False}
        self.assertEqual(len(self.client.ask_at("references", marked, context=context)), 2)

    def test_rename_reaches_every_form_of_mention(self) -> None:
        text = 'number => $t\n|^("t") a: $t| "😀{$a}" => $f\ndict[t: 1] -> destruct<t: $u>\n$u:$t'
        self.assertEqual(self.renamed(text + "‸", "$kind"), text.replace("$t", "$kind"))
        self.assertEqual(
            self.renamed('|^("a") a‸| "{$a}" -> $(1)', "b"), '|^("a") b| "{$b}" -> $(1)'
        )

    def test_rename_of_a_key_reaches_the_files_that_import_it(self) -> None:
        other = 'use<module:voice> => $w\n$w["level"]'
        (self.folder / "other.rill").write_text(other)
        marked = "use<module:voice> => $v\n$v.le‸vel"
        changes = self.client.ask_at("rename", marked, newName="volume")["changes"]
        for name, text in (("voice.rill", MODULE), ("other.rill", other)):
            self.assertEqual(
                edited(text, changes[self.client.uri(name)]), text.replace("level", "volume")
            )

    def test_rename_refuses_what_would_change_the_program(self) -> None:
        for marked, name, why in (
            ("1 => $a‸\n2 => $b", "b", "already a variable"),
            ("1 => $a‸", "two words", "a name has"),
            ("1 => $a‸\nx = $a", "b", "syntax error"),
            ("dict[a‸: 1] => $d\njson::read() -> .a", "b", "cannot tell"),
            ("dict[a‸: 1]", "len", "method"),
            ("lo‸g(1)", "b", "only a variable"),
        ):
            with self.assertRaisesRegex(Refused, why):
                self.client.ask_at("rename", marked, newName=name)

    def test_outline(self) -> None:
        self.client.write("main.rill", "1 => $a\n|x| {\n  $x => $b\n  $b\n} => $f\n$f($a) => $c")

        def names(symbols: list[Json]) -> list[Json]:
            return [(each["name"], each["kind"], names(each["children"])) for each in symbols]

        expected = [("$a", 13, []), ("$f", 12, [("$b", 13, [])]), ("$c", 13, [])]
        self.assertEqual(names(self.client.ask("documentSymbol", "main.rill")), expected)

    def test_formatting(self) -> None:
        self.client.write("main.rill", '"😀"->log')
        self.assertEqual(
            edited('"😀"->log', self.client.ask("formatting", "main.rill")), '"😀" -> log\n'
        )
        self.client.write("main.rill", "1  +")
        self.assertIsNone(self.client.ask("formatting", "main.rill"))

    def test_quick_fixes(self) -> None:
        text = '5 => $n\n  $n > 3 ? "😀" ! "small"'
        [found] = self.client.write("main.rill", text)
        actions = self.client.ask("codeAction", "main.rill", range=found["range"])
        fixed, silenced = (
            edited(text, each["edit"]["changes"][self.client.uri("main.rill")]) for each in actions
        )
        self.assertIn("($n > 3) ?", fixed)
        self.assertEqual(self.codes(fixed) + self.codes(silenced), [])

    def test_semantic_tokens(self) -> None:
        text = '|n| """😀\nb{$n}""" -> string # note\nlog(1 +'
        self.client.write("main.rill", text)
        data = self.client.ask("semanticTokens/full", "main.rill")["data"]
        types = self.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        tokens, line, column = [], 0, 0
        for down, right, length, kind in zip(*(data[i::5] for i in range(4))):
            line, column = line + down, right + (0 if down else column)
            start, end = ({"line": line, "character": at} for at in (column, column + length))
            tokens.append((text_in(text, {"start": start, "end": end}), types[kind]))
        for token in (
            ("😀", "string"),
            ("b", "string"),
            ("$n", "parameter"),
            ("string", "type"),
            ("# note", "comment"),
            ("log", "function"),
            ("1", "number"),
        ):
            self.assertIn(token, tokens)

    def test_bad_messages_are_answered(self) -> None:
        self.client.send_bytes(b"{not json")
        self.assertEqual(self.client.receive()["error"]["code"], -32700)
        with self.assertRaises(Refused):
            self.client.request("no/such", None)
        self.assertIsNone(self.client.ask("hover", "closed.rill", position=position_at("", 0)))
        self.client.write("main.rill", "1\x00")
        for position in (None, "here", {"line": 99, "character": -4}):
            for question in ("hover", "completion", "definition", "codeAction"):
                self.client.ask(question, "main.rill", position=position)


if __name__ == "__main__":
    unittest.main()
