"""A different worksheet for each student.

`check_form` is what a sheet's last cell calls, and `is_right` what nbgrader's tests call.
"""

from .kinds import check_form, is_right

__all__ = ["check_form", "is_right"]
