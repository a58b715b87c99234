"""What the bibliographies share: the authors of each paper are a simplex, born in its year."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from sc_core.common._wording import counted
from sc_core.formats._groups import Collector, Groups, time_array
from sc_core.formats._tables.lists import people
from sc_core.formats._tables.node_checks import with_names_checked
from sc_core.formats.report import Account, quoted

Paper = Mapping[str, Sequence[str]]
"""The values of each field, by its name in lower case."""

_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
_NOT_OF_NAME = re.compile(r"(?:^|,? )et\.? al\b\.?| ?[(<][^\s@()<>]++@[^\s()<>]++[)>]")


def bare_name(name: str) -> str:
    """Without an e-mail address or "et al."."""
    return _NOT_OF_NAME.sub("", name) if " al" in name or "@" in name else name


def node_fields(usual: Sequence[str], account: Account) -> Sequence[str]:
    """The fields that hold the nodes: those that the caller chose, or else the authors'."""
    account.has_columns = account.options.roles is None
    return [str(column).lower() for column in account.options.columns or usual]


def paper_groups(
    papers: Iterable[Paper],
    nodes: Sequence[str],
    times: Sequence[str],
    title: str,
    account: Account,
) -> Groups:
    found, years, n_empty = Collector(account), [], 0
    for paper in papers:
        if names := people(bare_name(name) for field in nodes for name in paper.get(field, ())):
            found.add(names)
            dates = (_YEAR.search(value) for field in times for value in paper.get(field, ()))
            years.append(next((date[0] for date in dates if date), None))
        else:
            n_empty += 1
    fields = " or ".join(map(quoted, nodes))
    if not years:
        raise ValueError(f"a bibliography must have a record with the field {fields}, got none")
    account.note(f"Read as {title}: the names in the field {fields} of a record are a simplex.")
    if n_empty:
        account.caution(f"Skipped {counted(n_empty, 'record')} with no name in that field.")
    if not account.options.columns and (lists := [x for x in found.nodes if _is_list(str(x))]):
        account.caution(
            f"{quoted(lists[0])} is read as one author. If it is several, put “;” between them."
        )
    groups = replace(found.groups(), times=time_array(years), time_name="the years of the records")
    return with_names_checked(groups, account)


def _is_list(name: str) -> bool:
    """One name has a comma after the surname, and perhaps one more for "Jr." or a degree."""
    parts = [x.split() for x in name.split(",")]
    return len(parts) > 3 or (len(parts) == 3 and min(map(len, parts)) > 1)


def tagged_papers(text: str, dialect: str, tags: Sequence[str]) -> list[Paper]:
    """The records of RIS or of Web of Science, with only these tags, as rispy parses them."""
    import rispy  # rarely needed

    parser = getattr(rispy, dialect)
    wanted = [tag.upper() for tag in tags if tag.upper() != parser.START_TAG]
    mapping = {tag: tag.lower() for tag in (parser.START_TAG, parser.UNKNOWN_TAG, *wanted)}
    return rispy.loads(
        text, implementation=parser, mapping=mapping, list_tags=wanted, skip_unknown_tags=True
    )
