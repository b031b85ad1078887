"""A warehouse's report as data, under one choice of its controls."""

from lifegap.report import brief
from lifegap.report.controls import Controls
from lifegap.report.page import sections, views_in
from lifegap.report.results import Results
from lifegap.report.showing import Shown, filled
from lifegap.report.views import Caution, Fold, View
from lifegap.results.database import open_warehouse


class Report:
    def __init__(self, warehouse):
        with open_warehouse(warehouse) as connection:
            db = Results(connection)
            self.sections = {section.name: section for section in sections(db)}
            self.blocks = {name: section.blocks for name, section in self.sections.items()}
            self.controls = Controls(db)

    def views(self, *names, **asked):
        """Return the views that have rows, in the sections named or else in all."""
        choice = self.controls.choice(asked)
        views = views_in(self.sections[name] for name in names or self.sections)
        return [shown for view in views if (shown := Shown(view, choice)).records]

    def view(self, words, **asked):
        """Return a view by its name, or by words of its title."""
        choice, views = self.controls.choice(asked), views_in(self.sections.values())
        for view in sorted(views, key=lambda view: view.name != words):
            shown = Shown(view, choice)
            if shown.records and (view.name == words or words in shown.words(view.title)):
                return shown
        raise IndexError(words)

    def prose(self, *names, **asked):
        """Return every word but those in the cells of values."""
        said = [text for name in names for text in _texts(self.blocks[name])]
        for shown in self.views(*names, **asked):
            view = shown.view
            said += [shown.words(view.title), shown.notes]
            said += [str(row[key]) for row in shown.records for key in view.keys]
            said += [filled(view.title, row) for row in shown.records if not view.keys]
        return " ".join(said)


def _texts(blocks):
    for block in blocks:
        if isinstance(block, Fold):
            yield from [block.title, *_texts(block.blocks)]
        elif isinstance(block, Caution):
            yield block.text
        elif not isinstance(block, View):
            yield repr(block)


class Brief:
    def __init__(self, warehouse):
        with open_warehouse(warehouse) as connection:
            db = Results(connection)
            self.blocks = {name: blocks for name, _, blocks in brief.parts(db)}
            self.controls = Controls(db)

    def words(self, section, **asked):
        choice, said = self.controls.choice(asked), []
        for block in self.blocks[section]:
            if isinstance(block, str):
                said.append(block)
            elif not block.keys:
                said += [filled(block.title, row) for row in Shown(block, choice).records]
        return " ".join(said)

    def rows(self, section, **asked):
        return Shown(self.blocks[section][-1], self.controls.choice(asked)).rows


def rounded(count):
    return f"{float(f'{count:.3g}'):,.0f}"
