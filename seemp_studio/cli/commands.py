"""One function a command. Each returns the exit code."""

from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from seemp_studio.bundled import example_files
from seemp_studio.cli.printing import print_findings, print_json, print_ship, tell
from seemp_studio.company import HouseStyle, company_for
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, write_file
from seemp_studio.model.project import Revision
from seemp_studio.model.storage import load, load_entries
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.states import State
from seemp_studio.review.summary import finding_summary

if TYPE_CHECKING:
    from seemp_studio.documents.export import Exported


def examples(options: Namespace) -> int:
    make_folder(options.source)
    targets = {options.source / path.name: path.read_bytes() for path in example_files()}
    for target, content in targets.items():
        if target.exists() and (not target.is_file() or target.read_bytes() != content):
            raise InputError(f"{target} exists and is not the example as it ships. Choose another folder.")
    for target, content in targets.items():
        write_file(target, content)
        print(target)
    return 0


def _advised_limit(assessment: Assessment) -> dict[str, object] | None:
    advice = assessment.eexi.advice if assessment.eexi else None
    if advice is None or advice.option is None or advice.total_kw is None:
        return None
    return {"kw": advice.total_kw, "route": advice.option.route.value, "rests_on": list(advice.rests_on)}


def calc(options: Namespace) -> int:
    assessment = Assessment(load(options.source))
    ship = assessment.summary() | {"advised_limit": _advised_limit(assessment)}
    (print_json if options.json else print_ship)(ship)
    return 0


def check(options: Namespace) -> int:
    from seemp_studio.review.checklist import checklist
    from seemp_studio.review.documents import DOCUMENTS

    assessment = Assessment(load(options.source))
    findings = [finding_summary(finding) for finding in assessment.findings]
    if options.json:
        print_json(findings)
    else:
        for document, state in assessment.states.items():
            print(f"{DOCUMENTS[document].title}: {state.label.lower()}")
            for item in checklist(assessment, document):
                print(f"  {item.status:<15}{item.requirement.title} ({item.requirement.clause})")
        print_findings(findings)
    return 1 if State.DRAFT in assessment.states.values() else 0


def _revision(path: Path, label: str) -> Revision:
    from seemp_studio.review.issuing import labelled

    project = load(path)
    if revision := labelled(project, label):
        return revision
    others = f" It has {', '.join(one.label for one in project.revisions)}." if project.revisions else ""
    raise InputError(f"{path.name} has no issued revision “{label}”.{others}")


def _check_documents(options: Namespace, documents: dict[Path, list[str]]) -> None:
    for path, own in documents.items():
        tell(f"{path.name} has no {name} document in that format." for name in options.doc if name not in own)
    if not any(documents.values()):
        raise InputError("None of those documents applies, in those formats, to any of the ships.")


def _export_present(options: Namespace, paths: list[Path], styles: dict[Path, HouseStyle]) -> "Exported":
    from seemp_studio.documents import export as documents
    from seemp_studio.documents.many import export_orders, orders_for

    alone = len(paths) == 1
    jobs = {
        path: documents.jobs_for(
            Assessment(load_entries(path), options.year), path.stem, options.doc, options.format, alone
        )
        for path in paths
    }
    _check_documents(options, {path: [job.document for job in own] for path, own in jobs.items()})
    if alone:
        return documents.export(jobs[paths[0]], options.out, styles[paths[0]])
    return export_orders([order for path in paths for order in orders_for(jobs[path], styles[path])], options.out)


def _export_issued(options: Namespace, paths: list[Path], styles: dict[Path, HouseStyle]) -> "Exported":
    from seemp_studio.documents.issuing import copies_of, export_copies

    wanted = (options.doc, options.format, options.year, len(paths) == 1)
    copies = {path: copies_of(_revision(path, options.revision), path.stem, *wanted) for path in paths}
    _check_documents(options, {path: [document for document, _ in own.files] for path, own in copies.items()})
    return export_copies(list(copies.values()), options.out, styles[paths[0]])


def export(options: Namespace) -> int:
    paths = list(dict.fromkeys(options.source))
    stems = [path.stem.casefold() for path in paths]
    if twice := next((stem for stem in stems if stems.count(stem) > 1), None):
        raise InputError(f"Two of the files are named {twice}, so their documents would overwrite each other.")
    styles = {path: company_for(path).style for path in paths}
    if given := getattr(options, "letterhead", ()):
        from seemp_studio.documents.letterhead import from_files

        letterhead = from_files(*given)
        styles = {path: style.but(letterhead=letterhead) for path, style in styles.items()}
    result = (_export_present if options.revision is None else _export_issued)(options, paths, styles)
    for path in result.paths:
        print(path)
    tell([*result.warnings, *(f"{path.name} is marked DRAFT; “check” says what is missing." for path in result.drafts)])
    return 0
