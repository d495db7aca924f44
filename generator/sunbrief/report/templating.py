"""The Jinja environment of every page. Whatever a template prints is escaped, unless it is already markup."""

import traceback
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from sunbrief import __version__
from sunbrief.errors import InputError, Problem
from sunbrief.inputs.practice import Practice
from sunbrief.language import Language
from sunbrief.report import names
from sunbrief.report.escaping import literal
from sunbrief.resources import bundled
from sunbrief.wording import Phrase


class Templates:
    """A practice's own templates come first. One of them may extend the bundled one as `sunbrief/<name>`."""

    def __init__(self, practice: Practice, language: Language) -> None:
        self.own, self.language, self.logo = practice.templates, language, practice.logo
        ours = jinja2.FileSystemLoader(bundled("templates"))
        loaders = [jinja2.FileSystemLoader(self.own, encoding="utf-8-sig")] if self.own else []

        def printed(value: Any) -> Markup:
            if isinstance(value, jinja2.Undefined):
                return Markup(str(value))
            return value if isinstance(value, Markup) else literal(language.show(value))

        def translated(text: str, /, **values: Any) -> str:
            return language.say(Phrase(text, values))

        def show(value: Any, form: str = "") -> str:
            return str(value) if isinstance(value, jinja2.Undefined) else language.show(value, form)

        self.environment = SandboxedEnvironment(
            loader=jinja2.ChoiceLoader([*loaders, ours, jinja2.PrefixLoader({"sunbrief": ours})]),
            autoescape=True,
            finalize=printed,
            undefined=jinja2.StrictUndefined,
            optimized=False,  # optimising takes longer than it saves in one report
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            comment_start_string="{##",
            comment_end_string="##}",
        )
        self.environment.filters |= {"show": show, "money_in": language.money_in}
        shared = {"_": translated, "names": names, "language": language, "settings": practice.settings}
        self.environment.globals |= shared | {"version": __version__}

    def render(self, name: str, **context: Any) -> str:
        """A fault in a practice's own template is that practice's to mend, and is reported as bad input."""
        try:
            return self.environment.get_template(name).render(**context)
        except InputError:
            raise
        except UnicodeDecodeError:
            raise InputError(Problem(str(self.own), "a template here is not UTF-8; save it as UTF-8")) from None
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            own = [frame for frame in frames if self.own and Path(frame.filename).is_relative_to(self.own)]
            if not own:
                raise
            message = f"this template fails: {getattr(error, 'message', None) or repr(error)}"
            raise InputError(Problem(own[-1].filename, message, line=own[-1].lineno)) from None
