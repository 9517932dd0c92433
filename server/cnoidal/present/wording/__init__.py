"""The one wording of problems, waves and steps, as the blocks of `present.page`."""

from cnoidal.present.wording.outcome import method_notes, reading, summary
from cnoidal.present.wording.steps import balance_blocks, steps_section
from cnoidal.present.wording.wave import wave_section

__all__ = ["balance_blocks", "method_notes", "reading", "steps_section", "summary", "wave_section"]
