"""Co-authorship: bibliographies, and tables with a column of lists."""

import json

import pytest

from tests.core.formats.common import groups_of, opened, questions

PAPERS = [{"Ash", "Bo", "Cy"}, {"Bo", "Cy", "Di"}, {"Di", "Ed"}]
YEARS = [2020, 2019, 2021]
INITIALS = [{f"{name}, A." for name in paper} for paper in PAPERS]


def export(head, row, join, papers=PAPERS):
    rows = zip(papers, YEARS, strict=True)
    return head + "".join(row.format(join.join(sorted(names)), year) for names, year in rows)


@pytest.mark.parametrize(
    "text",
    [
        export("Authors,Year\n", "{},{}\n", "; "),
        export("Authors,Title,Year,Source title,Source\n", '"{}",On #1 of 5%,{},J,Scopus\n', ", "),
        export("PT\tAU\tTI\tPY\tDA\n", 'J\t{}\t"Open # quote\t{}\t2024-01-01\t\n', "; "),
        export("Titel,Verfasser,Jahr\n", "X,{},{}\n", "|"),
        export("Report,,\ntitle,authors,year\n", "Editorial,{},{}\n", "; "),
        export("meeting,attendees,year\n", 'm,"{}",{}\n', "\n"),
        export("title,authors,year\n", '"A\n% b\n\n""c""","[\'{}\']",{}\n', "', '"),
        export(
            "", "TY  - JOUR\r\nAU  - {}\r\nA2  - Editor\r\nPY  - {}///\r\nER  -\r\n", "\r\nAU  - "
        ),
        export(
            "Provider: x\n\n", "TY  - JOUR\nA1  - {}\nAB  - a\nTYPE b\nY1  - {}/01\n", "\nA1  - "
        ),
        export("FN x\nVR 1.0\n", "PT J\nAU {}\nAF A\n   B\nPY {}\nER\n\n", "\n   "),
        export(
            "Scopus\nEXPORT DATE: x\n",
            "@Article{{k,\n AUTHOR = {{{} and others}}, year = {}}}\n",
            " and\n ",
        ),
        json.dumps([{"authors": sorted(p), "year": y} for p, y in zip(PAPERS, YEARS, strict=True)]),
    ],
    ids=range(12),
)
def test_each_export_gives_the_authors_and_the_years_in_order(text):
    records = opened(text).records
    assert (groups_of(records), records.times.tolist()) == (PAPERS, YEARS)


@pytest.mark.parametrize("join", [", ", "; ", " and "])
def test_initials_stay_with_their_surname(join):
    text = export("Authors,Year\n", '"{}",{}\n', join, INITIALS) + "[No author name available],1\n"
    assert groups_of(opened(text).records) == INITIALS


def test_a_surname_and_a_first_name_are_one_author():
    text = 'paper,authors\n1,"Lee, Bo"\n1,"Roy, Al"\n2,"Day, Cy"\n'
    assert groups_of(opened(text).records) == [{"Lee, Bo", "Roy, Al"}, {"Day, Cy"}]
    assert opened(text, list_separator=",").complex.count(0) == 6


def test_bibtex_names_are_one_person_however_they_are_written():
    text = r"""@string{ann = "Ann van Ash"}
    @book{a, author = ann # " and M{\"u}ller, J{\"o}rg and {Ash and Sons}", keywords = {x, y}}
    @book(b, author = "Jörg Müller AND van Ash, Ann", date = {2021-03-01})
    @book{c, editor = {Zed}}
    @book{d, author = {Broken
    """
    reading, two = opened(text), {"van Ash, Ann", "Müller, Jörg"}
    assert groups_of(reading.records) == [two | {"Ash and Sons"}, two]
    assert "1 damaged entry" in reading.cautions[0]
    assert "1 record with no name" in reading.cautions[1]
    assert groups_of(opened(text, columns="keywords").records) == [{"x", "y"}]


def test_bibtex_comments_crossrefs_and_ways_to_write_a_list():
    text = r"""@article{a, % the first, by "both"
      % author = {Old, Name},
      author = {\'{E}. van Ash and Mart{\'\i}n Bo et~al.} % so far
      , crossref = {P}}
    %@article{b, author = {Hidden, H}}
    @article{c, year = 2001, author = {given=É., family=Ash, prefix=van; {\O}. {Cole \& Co}}}
    @proceedings{p, note = {a
      % wrapped}, year = 1999}
    """
    records = opened(text).records
    assert groups_of(records) == [{"van Ash, É.", "Bo, Martín"}, {"van Ash, É.", "Cole & Co, Ø."}]
    assert records.times.tolist() == [1999, 2001]


def test_ris_lines_with_no_tag():
    text = (
        "TY  - JOUR\nAU  - The Long\nStudy Group\nAU  - M&uuml;ller, A.\nBo, B. et al.\n"
        "AU  - Cy, C.\nAUID- 0000\nKW  - higher\n  order\ngrowth; graphs\nER  - \n"
    )
    people = {"The Long Study Group", "Müller, A.", "Bo, B.", "Cy, C."}
    assert groups_of(opened(text).records) == [people]
    assert groups_of(opened(text, columns="KW").records) == [{"higher order", "growth", "graphs"}]


@pytest.mark.parametrize("text", ["TY  - JOUR\nAU  - {}\nER  - \n", "@book{{a, author = {{{}}}}}"])
@pytest.mark.parametrize("names", ["Ann Ash, Bo Birch, Cy Cole", "Ash, A., Birch, B."])
def test_a_list_of_authors_with_only_commas_is_pointed_out(text, names):
    assert "is read as one author" in opened(text.format(names)).cautions[0]
    assert not opened(text.format("van der Ash, Jr., Ann B.")).cautions


def test_names_that_differ_in_case_or_spacing_are_a_question():
    text = "Authors,Year\nAnn Lee; Bo,2020\nann  lee; Cy,2021\nAnn Lee; Di,2021\n"
    assert questions(opened(text)) == {"merge_names": False}
    assert opened(text).complex.count(0) == 5
    assert opened(text, merge_names=True).complex.labels == ("Ann Lee", "Bo", "Cy", "Di")


def test_scopus_numbers_show_two_people_of_one_name():
    text = "Authors,Author(s) ID,Year\nLi X.; Bo B.,1;2;,2020\nLi X.; Cy C.,3;4;,2021\n"
    assert "3 names of authors, but 4" in opened(text).cautions[0]
    assert groups_of(opened(text, columns=1).records) == [{1, 2}, {3, 4}]


def test_lines_keep_their_numbers_below_a_cell_of_several_lines():
    with pytest.raises(ValueError, match="line 5: a quotation mark"):
        opened('a,b\nc,"d\ne\nf"\n"g,h\n')
    assert "several lines" in opened('a,b\n"c,d\ne,f"\n').cautions[0]


def test_a_large_bibtex_file_is_refused_as_soon_as_it_is_nearly_all_damaged():
    broken = "@article{k,\n author={" + "A" * 400 + "\n"
    sound = "@article{same, author={Ann Ash and Bo Birch}}\n"
    for start in (sound, "Some words. " * 30_000 + "\n"):
        with pytest.raises(ValueError, match=r"line 2: .* got \d\d\d damaged ones"):
            opened(start + broken * 2000, "a.bib")
    reading = opened((sound + broken) * 400, "a.bib")
    assert (reading.complex.f_vector, len(reading.records.sizes)) == ((2, 1), 400)
    assert "400 damaged entries" in reading.cautions[0]


def test_strings_crossrefs_and_line_numbers_hold_all_through_a_large_bibtex_file():
    middle = "@misc{m,\n note={" + "A" * 1000 + "}}\n"
    text = "@string{ann={Ann}}\n@book{a, author={Bo}, crossref={z}}\n" + middle * 300
    reading = opened(text + "@book{z, author=ann, year=1999}\n@book{broken\n", "a.bib")
    assert groups_of(reading.records) == [{"Bo"}, {"Ann"}]
    assert reading.records.times.tolist() == [1999, 1999]
    assert "on line 604" in reading.cautions[0]


@pytest.mark.parametrize(
    "entry",
    ["@a{\n", "@book{k, editor={Ann}}\n", '@book{k, author=""}\n', "@book{k, author={others}}\n"],
)
def test_a_bibtex_file_with_no_author_is_refused_before_it_is_parsed(entry, monkeypatch):
    monkeypatch.setattr("bibtexparser.parse_string", None)
    with pytest.raises(ValueError, match="a record with the field “author”"):
        opened(entry * 10, "a.bib")
