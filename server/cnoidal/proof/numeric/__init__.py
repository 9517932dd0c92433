"""The numeric test, in ball arithmetic. It shares no mathematics with the exact proof."""
