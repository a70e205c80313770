"""Putting a sheet's questions to someone at a terminal."""

import sys
from collections.abc import Callable, Sequence

from flowlab.lab import Analysis, Answers, Question, SheetError


def until_clear(attempt: Callable[[Answers], Analysis], given: Answers) -> Analysis:
    """Ask until the attempt succeeds. In a pipe, its error holds all the questions instead."""
    answers = Answers()
    asked = []
    while True:
        try:
            result = attempt(given | answers)
        except SheetError as error:
            if not error.questions or error.questions in asked or not _is_terminal():
                raise
            asked.append(error.questions)
            try:
                answers |= _ask_all(error.questions)
            except (EOFError, KeyboardInterrupt):
                _say("")
                raise SheetError("Stopped without an answer. Nothing was written.") from None
        else:
            if asked:
                _say(f"\nTo give the same answers next time, add: {answers}\n")
            return result


def _is_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def _say(text: str, end: str = "\n") -> None:
    """On stderr, so that --json can be redirected."""
    print(text, end=end, file=sys.stderr, flush=True)


def _ask_all(questions: Sequence[Question]) -> Answers:
    answers = Answers()
    for question in questions:
        answers |= _ask(question)
    return answers


def _ask(question: Question) -> Answers:
    choices = {str(number): choice for number, choice in enumerate(question.choices, 1)}
    _say(f"\n{question.text}")
    for number, choice in choices.items():
        _say(f"  {number}) {choice}")
    ways = ["the number of your choice" if choices else "", question.hint]
    while True:
        _say(f"Type {', or '.join(filter(None, ways))} (Ctrl-C to stop): ", end="")
        reply = input().strip()
        picked = choices.get(reply.rstrip(")."))
        if picked:
            return picked.answers | _ask_all(picked.then)
        try:
            return question.typed(reply)
        except ValueError as error:
            _say(str(error))
