c = get_config()
c.CourseDirectory.course_id = "fuzzybsp"
c.Autograde.force = True  # work that is handed in again is marked again
c.OverwriteCells.add_missing_cells = True  # a deleted marking cell is put back
# nbgrader's own steps, but for two that stop the whole class when one student has copied a cell.
c.Autograde.sanitize_preprocessors = [
    "nbgrader.preprocessors.ClearOutput",
    "nbgrader.preprocessors.OverwriteKernelspec",
    "nbgrader.preprocessors.OverwriteCells",
]
c.Autograde.autograde_preprocessors = [
    "nbgrader.preprocessors.Execute",
    "nbgrader.preprocessors.LimitOutput",
    "nbgrader.preprocessors.SaveAutoGrades",
    "nbgrader.preprocessors.AssignLatePenalties",
]
