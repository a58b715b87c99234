"""What a test does on a page, and what it reads from it."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

DESKTOP = {"width": 1440, "height": 900}
PROJECTOR = {"width": 1024, "height": 768}
PHONE = {"width": 390, "height": 844}


class Visit:
    def __init__(self, page, url):
        self.page = page
        self.url = url
        self.problems = []
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: self.problems.append(error.stack))
        page.on("console", lambda line: line.type == "error" and self.problems.append(line.text))
        inside = (url, "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(inside) or self.problems.append(r.url))

    def clear(self):
        """Leave the page, and forget what a test did, so that another can use the tab."""
        self.page.goto(f"{self.url}/health")  # on the same site, the tab keeps its process
        self.page.evaluate("localStorage.clear(), navigator.clipboard.writeText('')")
        self.page.mouse.move(0, 0)
        self.page.mouse.up()
        self.problems.clear()
        return self

    def settle(self):
        """Wait until the run has ended and its figures are drawn."""
        self.page.wait_for_function(
            """() => ["done", "stopped"].includes(document.querySelector("#content")?.dataset.run)
                && [...document.querySelectorAll(".filled .plot")]
                    .every((plot) => !plot.offsetParent || plot.data)"""
        )
        self.page.evaluate("() => new Promise((done) => requestAnimationFrame(done))")
        return self

    def unfold(self, is_open=True):
        """Open every folded part of the page, or close them all."""
        self.page.locator("details:not(.menu)").evaluate_all(
            "(folds, open) => folds.forEach((fold) => (fold.open = open))", is_open
        )
        return self.settle()

    def controls(self):
        """The names of the links, buttons and inputs in sight, those below the screen included."""
        return self.page.evaluate(
            """() => [...document.querySelectorAll(
                "a[href], button, input, select, textarea, summary, [role=button], [role=slider]")]
                .filter((each) => each.checkVisibility({ visibilityProperty: true }))
                .map((each) => each.ariaLabel || each.textContent || each.value)"""
        )

    def serious_violations(self):
        """The rules of accessibility that the page breaks, each with some of its elements."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE_SCRIPT)
        return self.page.evaluate(
            """async () => (await axe.run({ resultTypes: ["violations"], selectors: false }))
                .violations.filter(({ impact }) => ["serious", "critical"].includes(impact))
                .map(({ id, nodes }) => [id, nodes.slice(0, 3).map(({ html }) => html)])"""
        )

    def answer(self, name="answer"):
        """The sentence that a panel leads with."""
        return self.panel(name).locator(".claim").inner_text().replace("\xa0", " ")

    def panel(self, name):
        return self.page.locator(f"[data-panel={name}]")

    def traces(self, name):
        """The traces that Plotly holds in a panel."""
        return self.panel(name).locator(".plot").evaluate("(plot) => plot.data")

    def table(self, name):
        rows = self.panel(name).locator("tbody tr").all()
        return [row.locator("td").all_inner_texts() for row in rows]

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label)
        box.fill(text)
        box.press("Enter")
        return self.settle()

    def press(self, name):
        """Press a button, first opening the menu that holds it."""
        shown = self.page.get_by_role("button", name=name, exact=True)
        inside = self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
        menu = self.page.locator(".menu:not([open]):visible", has=inside)
        if not shown.count() and menu.count():
            menu.first.locator("summary").click()
        shown.click()
        return self

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label, exact=True).select_option(label=option)
        return self.settle()

    def upload(self, name, text):
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.page.get_by_label("Choose or drop a file").set_input_files(file)
        return self

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=3)
        mouse.up()
        return self

    def on_plot(self, name, x, y=None):
        """Where a point of a panel's plot is on the page. Without `y` it lies near the top."""
        return (
            self.panel(name)
            .locator(".plot")
            .evaluate(
                """(plot, [x, y]) => {
                    const { xaxis, yaxis } = plot._fullLayout;
                    const { left, top } = plot.getBoundingClientRect();
                    const down = y === null ? 40 : yaxis.d2p(y);
                    return [left + xaxis._offset + xaxis.d2p(x), top + yaxis._offset + down];
                }""",
                [x, y],
            )
        )

    def record_requests(self):
        """A list that gathers the addresses that the page asks the server for from now on."""
        asked = []

        def record(request):
            # Chromium asks for the tab's icon again whenever the address changes.
            if request.url.startswith("http") and not request.url.endswith("/logo.svg"):
                asked.append(request.url)

        self.page.on("request", record)
        return asked

    def download(self, name, within=None):
        """Press a button, opening its menu first, and return the saved file's bytes."""
        scope = self.panel(within) if within else self.page
        button = scope.get_by_role("button", name=name, include_hidden=True).first
        button.evaluate(
            """(button) => {
                for (let part = button; (part = part.parentElement); )
                    if (part.matches("details")) part.open = true;
            }"""
        )
        if within:
            self.settle()
        with self.page.expect_download() as saved:
            button.click()
        return Path(saved.value.path()).read_bytes()

    def scene(self, expression):
        """Evaluate JavaScript in which `viewer` is the 3D view. Its canvas is painted if named."""
        return self.page.evaluate(
            f"""async () => {{
                const {{ Viewer }} = await import("/assets/scene/viewer.mjs");
                const viewer = Viewer.of(document.querySelector(".scene .stage"));
                viewer.update();
                {"viewer.surface.finish();" * ("canvas" in expression)}
                return {expression};
            }}"""
        )

    def places(self):
        """The pixel of each node in the 3D view."""
        return np.reshape(self.scene("[...viewer.sight.screen]"), (-1, 4))[:, :2]

    def colours(self, d):
        """The red, green, blue and opacity of each d-simplex in the 3D view."""
        return np.reshape(self.scene(f"[...viewer.sight.picture.layers[{d}].colours]"), (-1, 4))

    def start_big_run(self):
        nodes = self.page.get_by_role("textbox", name="Nodes")
        nodes.fill("1000000")
        nodes.press("Enter")
        expect(self.page.locator("#status-label")).to_contain_text(re.compile("Lay|Fit|Count"))

    @property
    def counts(self):
        values = self.panel("counts").locator("b").all_inner_texts()
        return tuple(int(value.replace(",", "")) for value in values)

    def expect_message(self, text):
        expect(self.page.locator("#message")).to_contain_text(text)

    @property
    def query(self):
        self.page.evaluate("async () => (await import('/assets/state.mjs')).flush()")
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))
