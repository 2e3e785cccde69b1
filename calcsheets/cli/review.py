"""The command `review`, and its actions."""

from __future__ import annotations

import argparse
import os
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcsheets.cli.terminal import day, print_as_json, printable, say, warn
from calcsheets.errors import CalcsheetsError
from calcsheets.files import PROJECT_FILE, project_root

if TYPE_CHECKING:
    from calcsheets.record import Comment

_AUTHOR_VARIABLE = "CALCSHEETS_AUTHOR"


def _number(text: str) -> int:
    try:
        return int(text.upper().removeprefix("RC"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a comment's number: write 3 or RC3") from None


def register(commands: Any) -> None:
    review = commands.add_parser("review", help="keep the log of design review comments")
    actions = review.add_subparsers(title="actions", metavar="ACTION", required=True)

    def action(name: str, run: Any, summary: str, *, attributed: bool = False) -> Any:
        parser = actions.add_parser(name, help=summary)
        parser.add_argument(
            "-p", "--project", metavar="PATH", type=Path, help="default: the project that you are in"
        )
        if attributed:
            parser.add_argument("--author", metavar="NAME", help=f"default: {_AUTHOR_VARIABLE}")
            parser.add_argument("--date", metavar="YYYY-MM-DD", type=day, help="default: today")
        parser.set_defaults(run=run)
        return parser

    add = action("add", _add, "log a comment", attributed=True)
    add.add_argument("text", metavar="TEXT")
    add.add_argument("--sheet", default="", metavar="ID", help="without it, the comment is general")
    add.add_argument("--step", default="", help="a variable's name, a step's number or a check's label")
    add.add_argument("--revision", metavar="MARK", help="default: the project's latest")

    respond = action("respond", _respond, "answer a comment", attributed=True)
    respond.add_argument("number", metavar="NUMBER", type=_number)
    respond.add_argument("text", metavar="TEXT")
    respond.add_argument("--reopen", action="store_true", help="ask for more: the comment is open again")

    close = action("close", _close, "close comments, at their steps' present values", attributed=True)
    close.add_argument("numbers", metavar="NUMBER", type=_number, nargs="+")
    close.add_argument("--note", default="", metavar="TEXT", help="a last response")

    listing = action("list", _list, "show the comments")
    listing.add_argument("--open", action="store_true", help="only those that are not resolved")
    listing.add_argument("--json", action="store_true", help="print them as JSON")

    importing = action("import", _import, "log the markups of a checker's PDF")
    importing.add_argument("marked", metavar="MARKED.pdf", type=Path, help="or an XFDF file")
    importing.add_argument("--pdf", metavar="SENT.pdf", type=Path, help="the package that was marked up")
    for flag, metavar, purpose in (
        ("--kind", "KIND", "only markups of this kind, such as note or cloud"),
        ("--skip-kind", "KIND", "none of this kind, such as highlight"),
        ("--by", "NAME", "only this author's"),
        ("--skip-by", "NAME", "none of this author's"),
    ):
        importing.add_argument(
            flag, metavar=metavar, action="append", default=[], help=f"{purpose}; may be repeated"
        )
    importing.add_argument(
        "--author", default="Unknown author", metavar="NAME", help="for markups that name no author"
    )
    importing.add_argument(
        "--any-project", action="store_true", help="accept a PDF of another job or package"
    )

    merge = action("merge", _merge, "resolve a merge conflict in the log, or take in another copy")
    merge.add_argument("other", metavar="OTHER.toml", type=Path, nargs="?")

    report = action("report", _report, "write the review record alone, as a PDF")
    report.add_argument("-o", "--output", metavar="OUT.pdf", type=Path, help="default: build/ in the project")


def _project(options: argparse.Namespace) -> Path:
    if options.project:
        return Path(options.project)
    if not ((root := project_root(Path.cwd())) / PROJECT_FILE).is_file():
        raise CalcsheetsError(
            f"there is no {PROJECT_FILE} in this folder or above it",
            "Name a project's folder or a script with --project.",
        )
    return root


def _author_and_date(options: argparse.Namespace) -> dict[str, Any]:
    # Never the project's checker by default: that would put a name to what its owner did not do.
    if not (author := options.author or os.environ.get(_AUTHOR_VARIABLE)):
        raise CalcsheetsError("the log needs your name", f"Add --author NAME, or set {_AUTHOR_VARIABLE}.")
    return {"author": author, "date": options.date}


def _names(numbers: list[int]) -> str:
    return ", ".join(f"RC{number}" for number in numbers)


def _add(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import add_comment

    place = {"sheet": options.sheet, "step": options.step, "revision": options.revision}
    print(f"Added RC{add_comment(_project(options), options.text, **place, **_author_and_date(options))}.")
    return 0


def _respond(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import respond

    respond(
        _project(options), options.number, options.text, reopen=options.reopen, **_author_and_date(options)
    )
    print(f"RC{options.number} is {'open' if options.reopen else 'answered'}.")
    return 0


def _close(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import close_comments

    close_comments(_project(options), options.numbers, note=options.note, **_author_and_date(options))
    print(f"Closed {_names(options.numbers)}.")
    return 0


def _byline(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _described(comment: Comment) -> str:
    place = _byline(comment.sheet, comment.step) or "general"
    if comment.gone:
        place += f" (this {'step' if comment.step else 'sheet'} is gone)"
    revision = comment.revision and f"revision {comment.revision}"
    page = f"page {comment.page}" if comment.page else ""
    lines = [f"{_byline(comment.author, comment.date, revision, page)}: {comment.text}"]
    lines += [f"{_byline(reply.author, reply.date)}: {reply.text}" for reply in comment.responses]
    if comment.state == "closed" and (closing := _byline(comment.closed_by, comment.closed_on)):
        lines.append(f"Closed by {closing}")
    if comment.flag:
        lines.append(f"Needs another look: {comment.flag}.")
    state = "FLAGGED" if comment.flag else comment.state
    return f"RC{comment.number}  {state}  {place}\n" + textwrap.indent("\n".join(lines), "    ")


def _list(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import review
    from calcsheets.record import FORMAT

    whole = review(_project(options))
    comments = [comment for comment in whole.comments if not (options.open and comment.resolved)]
    if options.json:
        record = {"unresolved": whole.unresolved, "comments": comments, "checklist": whole.checklist}
        print_as_json({"format": FORMAT, **record})
        return 0
    for comment in comments:
        print(printable(_described(comment)), end="\n\n")
    count = len(whole.comments)
    print(f"{count} comment{'s' * (count != 1)}, {whole.unresolved} open.")
    if whole.missing:
        print(f"The log skips {_names(list(whole.missing))}: deleted by hand?")
    if whole.checklist:
        print(f"Checklist: {sum(item.done for item in whole.checklist)} of {len(whole.checklist)} done.")
    return 0


def _import(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import import_markups

    found = import_markups(
        _project(options),
        options.marked,
        author=options.author,
        any_project=options.any_project,
        pdf=options.pdf,
        kinds=options.kind,
        skip_kinds=options.skip_kind,
        by=options.by,
        skip_by=options.skip_by,
    )
    if found.added:
        print(f"Added {_names(found.added)}. `calcsheets review list` shows where each was placed.")
    if found.replied:
        print(f"New replies on {_names(found.replied)}.")
    if found.known:
        print(f"{found.known} markup{' was' if found.known == 1 else 's were'} already in the log.")
    for what, count in found.skipped.items():
        say(f"Left out: {count} of {what}")
    if not (found.added or found.replied or found.known or found.skipped):
        kind = "file" if options.marked.suffix.lower() == ".xfdf" else "PDF"
        print(f"This {kind} has no markups. If they were flattened, ask for a copy in which they were not.")
    for warning in found.warnings:
        warn(warning)
    return 0


def _merge(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import merge_logs

    merged = merge_logs(_project(options), options.other)
    for theirs, ours in merged.added.items():
        print(f"Added RC{ours}{'' if ours == theirs else f', which was RC{theirs} in the other log'}.")
    if merged.updated:
        print(f"Updated {_names(merged.updated)}.")
    if merged.closed:
        print(f"Now closed, as in the other log: {_names(merged.closed)}.")
    for item in merged.ticked:
        say(f"Now done, as in the other log: {item}")
    print("The log has the comments of both.")
    return 0


def _report(options: argparse.Namespace) -> int:
    from calcsheets.project.reviewing import review_report

    print(f"Wrote {review_report(_project(options), options.output)}")
    return 0
