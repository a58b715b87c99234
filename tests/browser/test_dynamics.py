"""What the Dynamics page draws, against the library's answers."""

import numpy as np
import pytest
from playwright.sync_api import expect

import sc_core as sc

PLAYER = "(await import('/assets/pages/dynamics.mjs')).player"
SMALL = {"size": {"width": 1000, "height": 700}, "moving": True}
RUN = """async ([d, sigma, time, start, frequencies]) => {
    const { Integrator } = await import("/assets/pages/dynamics/integrator.mjs");
    const { complex } = (await import("/assets/pages/dynamics.mjs")).player.viewer;
    const integrator = new Integrator(complex, d, start, { frequencies, tolerance: 1e-6 });
    integrator.sigma = sigma;
    integrator.advance(time);
    return [...integrator.state];
}"""


def arrived(page, condition="player.process.time >= player.goal"):
    """Wait for the player. `wait_for_function` would take a promise for a true answer."""
    page.page.evaluate(
        f"""async () => {{
            const [player, began] = [{PLAYER}, performance.now()];
            while (!(player.process && ({condition}))) {{
                if (performance.now() - began > 60000) throw Error("the player did not arrive");
                await new Promise(requestAnimationFrame);
            }}
        }}"""
    )
    return page


def gauges(page):
    return page.page.locator(".gauge b").all_inner_texts()


def painted(page, d):
    return np.array(page.scene(f"[...viewer.field.values[{d}]]"))


def test_walkers_stand_on_the_library_paths_and_play_pause_and_reset(visit):
    page = arrived(visit("/dynamics?n=40&walkers=5&at=20", **SMALL))
    K = sc.grow((0.3, 0.5, 0.2), 40, 7)
    paths = sc.dynamics.walk(K, 20, 5, 7)
    screen = page.places()
    places = zip(paths.dims[-1], paths.indices[-1], strict=True)
    centres = [screen[K.simplices(d)[index]].mean(axis=0) for d, index in places]
    dots = page.scene("viewer.annotations.marks.dots.map(({ x, y }) => [x, y])")
    assert np.array(dots) == pytest.approx(np.array(centres), abs=0.01)
    assert gauges(page) == ["20 of 1,000", *(f"{share:.1%}" for share in paths.shares)]
    expect(page.panel("shares").locator(".cursor")).to_be_visible()

    arrived(page.press("Play"), "player.process.time > 21").page.keyboard.press("k")
    assert float(page.query["at"]) >= 21
    page.press("Reset")
    assert (gauges(page)[0], "at" in page.query) == ("0 of 1,000", False)


def test_a_signal_diffuses_as_in_the_library_and_a_click_moves_it(visit):
    page = arrived(visit("/dynamics?process=signal&n=30&m=1.3&drop=0-1&at=0.5", **SMALL))
    K = sc.grow((0.3, 0.5, 0.2), 30, 7, 1.3)
    expected = sc.dynamics.diffuse(K, 1, np.arange(K.count(1)) == 0, [0.5])[0]
    assert painted(page, 1) == pytest.approx(expected, abs=1e-5)
    assert gauges(page) == ["0.5", f"{expected @ expected:.1%}"]
    assert page.scene("viewer.annotations.marks.arrows.length") > 3

    screen = page.places()
    middles = screen[K.simplices(1)].mean(axis=1)
    link = np.linalg.norm(middles - screen.mean(axis=0), axis=1).argmax()  # it stands clear
    position = dict(zip("xy", middles[link].tolist(), strict=True))
    page.page.locator(".stage canvas").first.click(position=position)
    assert page.settle().query["drop"] == "{}-{}".format(*K.simplices(1)[link])
    arrived(page, "player.playing")
    assert page.scene("viewer.complex.data.motion.link") == int(link)


def test_oscillators_follow_the_library_and_the_slider_acts_while_it_is_held(visit):
    page = arrived(visit("/dynamics?process=oscillators&p=0,0,1&coupling=1/2&at=1.5", **SMALL))
    K = sc.grow((0, 0, 1), 300, 7)
    run = sc.dynamics.kuramoto(K, 0, 0.5, [1.5], 7)
    assert np.median(abs(painted(page, 0) - run.phases[0])) < 2e-3
    assert float(gauges(page)[1]) == pytest.approx(run.order[0], abs=0.011)
    expect(page.panel("order").locator(".cursor.ring")).to_be_visible()

    # The last case is stiff: its hub relaxes at a rate of some thousands.
    for d, sigma, time in ((1, 0.7, 0.5), (2, 1, 0.5), (3, 1, 0.5), (0, 30, 2)):
        run = sc.dynamics.kuramoto(K, d, sigma, [0, time], tolerance=1e-8)
        start = [d, sigma, time, run.phases[0].tolist(), run.frequencies.tolist()]
        assert page.page.evaluate(RUN, start) == pytest.approx(run.phases[1], abs=0.01)

    requests = []
    page.page.on("request", lambda request: requests.append(request.post_data or ""))
    page.press("Play").page.get_by_role("slider", name="Coupling").evaluate(
        """(slider) => {
            slider.value = slider.max;
            slider.dispatchEvent(new Event("input", { bubbles: true }));
        }"""
    )
    arrived(page, "player.process.places()[0].y > 0.999")
    assert page.colours(0)[:, :3].std(axis=0).max() < 6
    assert not [text for text in requests if "oscillators" in text]
    page.press("Pause").type("Coupling", "-1").expect_message("from 0 to 30")
