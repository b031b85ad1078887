"""A warehouse's report as data, under one choice of its controls."""

from lifegap.report.controls import Controls
from lifegap.report.page import sections
from lifegap.report.results import Results
from lifegap.report.showing import Shown, filled
from lifegap.report.views import View
from lifegap.results.database import open_warehouse


class Report:
    def __init__(self, warehouse):
        with open_warehouse(warehouse) as connection:
            db = Results(connection)
            self.blocks = {section.name: section.blocks for section in sections(db)}
            self.controls = Controls(db)

    def views(self, *names, **asked):
        """Those that have rows, in the sections named or else in all."""
        choice = self.controls.choice(asked)
        blocks = [block for name in names or self.blocks for block in self.blocks[name]]
        found = [Shown(block, choice) for block in blocks if isinstance(block, View)]
        return [own for own in found if own.records]

    def view(self, words, **asked):
        """By its name, or by words of its title."""
        found = self.views(**asked)
        named = [own for own in found if own.view.name == words]
        return (named or [own for own in found if words in own.words(own.view.title)])[0]

    def prose(self, *names, **asked):
        """Every word but those in the cells of values."""
        said = [repr(b) for name in names for b in self.blocks[name] if not isinstance(b, View)]
        for own in self.views(*names, **asked):
            said += [own.words(own.view.title), own.notes]
            said += [str(row[key]) for row in own.records for key in own.view.keys]
            said += [filled(own.view.title, row) for row in own.records if not own.view.keys]
        return " ".join(said)
