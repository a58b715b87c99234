"""Timed data on the Data page: playback by date, and the simulated example."""

from playwright.sync_api import expect

import sc_core as sc

ROWS = [
    ("Ann; Bo", "01/02/2020"),
    ("Ann; Bo; Cy", "02/03/2020"),
    ("Ann; Bo", "03/03/2020"),
    ("Cy; Di_{x}", "01/04/2020"),
    ("Ann; Di_{x}", "05/04/2020"),
]


def test_playback_by_date(visit):
    page = visit("/data?source=upload")
    page.upload("papers.csv", "\n".join(["authors,date", *map(",".join, ROWS[::-1])]))
    page.press("The day stands first")
    expect(page.panel("attachment")).to_contain_text("exactly 3 of the 4 events")
    page.settle()
    events = sc.Events.from_groups(
        [names.split("; ") for names, _ in ROWS], [day for _, day in ROWS], day_first=True
    )
    told = []
    for place, event in enumerate(events.new_events, start=1):
        page.page.locator(".scene .transport input").fill(str(place))
        day = events.times[event].item()
        expect(page.page.locator(".scene .clock")).to_have_text(f"{day.day} {day:%b %Y}")
        counts = (*events.at(day).f_vector, 0)[:3]
        assert page.counts == counts
        assert tuple(page.scene("viewer.sight.picture.layers.map(({ count }) => count)")) == counts
        told.append(page.page.locator(".scene .narration").inner_text())
    assert page.query["t"] == "5"
    assert sum("This is a step of the model" in each for each in told) == 2
    assert "“Di_{x}” is new, and attaches with a link to “Cy”" in told[2]
    assert "degree 2, out of a total of 6" in told[2]
    assert "no node is new" in told[3]

    page.unfold().page.get_by_role("radio", name="CCDF").check()
    page.page.locator(".scene .transport input").fill("3")
    expect(page.panel("degrees")).to_contain_text("up to 1 Apr 2020")
    nodes = next(trace for trace in page.traces("degrees") if trace["meta"].get("degrees") == 0)
    # By then Ann, Bo, Cy and Di have the degrees 2, 2, 3 and 1.
    assert (nodes["x"], nodes["y"]) == ([1, 2, 3], [1, 0.75, 0.25])


def test_the_measurement_waits_for_a_guess(visit):
    page = visit("/data?source=guess")
    expect(page.panel("guess")).to_contain_text("simulated")
    expect(page.panel("attachment")).to_be_hidden()
    page.panel("guess").get_by_label("Timeline").fill("50")
    expect(page.panel("guess").locator(".clock")).to_contain_text("50 / 400")
    assert page.query["t"] == "50"
    page.press("A is preferential")
    expect(page.panel("attachment").locator(".errorbar").first).to_be_attached()
    is_right = page.page.locator(".outcome").inner_text().startswith("Yes")
    page.unfold()
    alpha = float(page.table("attachment")[1][1].split()[0].replace("−", "-"))
    assert (alpha > 0.5) == is_right
    page.press("Grow another pair")
    expect(page.panel("attachment")).to_be_hidden()
    assert "guess" not in page.query
