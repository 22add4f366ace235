"""Drives the installed kernel with jupyter_client, on the loopback address."""

import base64
import json
import os
import pathlib
import unittest

from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

# Generous, since it is only reached when a test fails.
PATIENCE = 120
EXAMPLE = pathlib.Path(__file__).parents[3] / "examples" / "tour.ipynb"


def texts(outputs):
    """What a frontend without pictures and formulas would show."""
    shown = ([*it["data"]["text/plain"], "\n"] if "data" in it else it["text"] for it in outputs)
    return "".join("".join(text) for text in shown)


class Kernel(unittest.TestCase):
    def setUp(self):
        self.manager, self.client = start_new_kernel(kernel_name="ecart", startup_timeout=PATIENCE)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def cell(self, code, on_output=lambda: None, **options):
        """The reply and the outputs."""
        outputs = []

        def take(message):
            if message["msg_type"] in ("stream", "display_data", "error"):
                outputs.append(message["content"])
                on_output()

        reply = self.client.execute_interactive(code, output_hook=take, timeout=PATIENCE, **options)
        return reply["content"], outputs

    def ask(self, request, *arguments):
        return request(*arguments, reply=True, timeout=PATIENCE)["content"]

    def test_cells_share_their_variables_and_keep_their_order(self):
        self.assertEqual(self.ask(self.client.kernel_info)["language_info"]["name"], "singular")
        self.cell("ring r = 0, (x,y), dp; poly f = x2 - 1/2y;")
        reply, outputs = self.cell('"é"; f; system("sh", "echo shell")')
        self.assertEqual((reply["status"], reply["execution_count"]), ("ok", 2))
        self.assertEqual(texts(outputs), "é\nx2-1/2y\nshell\n0\n")
        self.assertEqual(next(it for it in outputs if "data" in it)["data"]["text/latex"], r"$\displaystyle x^{2} - \frac{1}{2} y$")
        self.assertEqual(self.cell("f;", silent=True)[1], [])
        self.assertTrue(self.client.hb_channel.is_beating())

    def test_an_error_ends_its_cell_and_those_that_wait(self):
        reply, outputs = self.cell("int length = 1;\nlenght; length = 2;")
        self.assertEqual((reply["status"], reply["evalue"]), ("error", "`lenght` is not defined"))
        self.assertRegex("\n".join(outputs[0]["traceback"]), r"(?s)<cell 1>:2:1.*did you mean `length`")
        self.client.execute('read(""); 1 div 0;', allow_stdin=True)
        self.client.execute("length = 3;")
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.client.input("")
        statuses = [self.client.get_shell_msg(timeout=PATIENCE)["content"]["status"] for _ in range(2)]
        self.assertEqual((statuses, texts(self.cell("length;")[1])), (["error", "aborted"], "1\n"))

    def test_completion_help_and_questions(self):
        self.cell("int longName;")
        reply = self.ask(self.client.complete, '"𝔽"; longN + 1', 10)
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["longName"], 5, 10))
        for code, cursor in [("vdim(I)", 2), ("vdim(f(1), ", 11)]:
            self.assertIn("vdim(", self.ask(self.client.inspect, code, cursor)["data"]["text/plain"])
        self.assertFalse(self.ask(self.client.inspect, "nonsense", 3)["found"])
        for code, status in [("proc f() {", "incomplete"), ("1;", "complete")]:
            self.client.is_complete(code)
            self.assertEqual(self.client.get_shell_msg(timeout=PATIENCE)["content"]["status"], status)
        answer = lambda question: self.client.input(question["content"]["prompt"] * 2)
        self.assertEqual(texts(self.cell('read("", "ab");', allow_stdin=True, stdin_hook=answer)[1]), "abab\n\n")

    def test_an_interrupt_keeps_the_variables(self):
        by_message = lambda: self.client.control_channel.send(self.client.session.msg("interrupt_request", {}))
        for interrupt in [self.manager.interrupt_kernel, by_message]:
            once = [interrupt]
            reply, _ = self.cell("int kept = 6; kept; while (1) {}", lambda: once and once.pop()())
            self.assertEqual(reply["evalue"], "interrupted")
            self.assertEqual(texts(self.cell("kept * 7; kill kept;")[1]), "42\n")

    def test_pictures_are_shown_and_not_written(self):
        _, outputs = self.cell('ring r = 0, (x,y,z), dp; plot(y2 - x3); plot(x2 + y2 + z2 - 1, "width=40;");')
        self.assertIn("<polyline", outputs[0]["data"]["image/svg+xml"])
        self.assertEqual(base64.b64decode(outputs[1]["data"]["image/png"])[:4], b"\x89PNG")
        self.assertEqual([name for name in os.listdir() if name.startswith("plot")], [])

    def test_the_users_text_stays_text(self):
        _, outputs = self.cell(r'"<b>$x$</b>"; list("<i>"); ring r = 0, ("}$\\href{<a>"), dp; var(1);')
        self.assertEqual(texts(outputs[:-1]), "<b>$x$</b>\n[1]:\n   <i>\n")
        self.assertFalse(any("data" in output for output in outputs[:-1]))
        formula = r"$\displaystyle {\}\$\backslash{}\text{href}\{{<}\text{a}{>}}$"
        self.assertEqual(outputs[-1]["data"], {"text/plain": r"}$\href{<a>", "text/latex": formula})

    def test_only_messages_with_a_fresh_and_right_signature_count(self):
        self.cell("int runs;")
        socket, content = self.client.shell_channel.socket, {"code": "runs++;", "silent": True, "store_history": False}
        for key in [b"another key", b""]:
            Session(key=key).send(socket, "execute_request", content)
        genuine = self.client.session.serialize(self.client.session.msg("execute_request", content))
        for frames in [genuine, genuine, genuine[:3], [b"nonsense"]]:
            socket.send_multipart(frames)
        self.assertEqual(texts(self.cell("runs;")[1]), "1\n")

    def test_a_shutdown_ends_the_process(self):
        self.assertEqual(self.ask(self.client.shutdown)["status"], "ok")
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)

    def test_the_example_shows_what_its_cells_give(self):
        for cell in json.loads(EXAMPLE.read_text())["cells"]:
            if cell["cell_type"] == "code":
                reply, outputs = self.cell("".join(cell["source"]))
                self.assertEqual((reply["status"], texts(outputs)), ("ok", texts(cell["outputs"])))


unittest.main()
