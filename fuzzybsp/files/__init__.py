"""Networks in and out. A file is read in three steps, and only the second guesses.

1. Cells: `cells`, from `text_files` or `workbooks`; or those of `frames` and `graphs`.
2. A `reading`, which the options can state: `header` and `matrix` find the table, `guessing` its columns.
3. The network: `arcs`, with `values` and `numbers`.
"""
