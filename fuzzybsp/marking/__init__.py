"""`fuzzybsp mark`: from a class's downloads and tables to its marks.

Notebooks are read as text, and never run. In order:

- `course` reads what `fuzzybsp worksheet` wrote;
- `download` lists the files that were handed in, `senders` says whom each one's path names, and
  `uploads` sorts them into a row for each student;
- `statements` turns a notebook into lines, among which `notebook` finds the text of each answer;
- `typed` reads that text, with `arithmetic`, and `last_cell` reads what the student's kernel said;
- `answers` settles which value counts; `table` takes it from the teacher instead;
- `rows` merges all of those, and `marks` gives the points, by `scheme` and with `possible`;
- `report` and `gradebook` write them out.
"""
