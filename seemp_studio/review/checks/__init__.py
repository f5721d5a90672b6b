"""Figures that are allowed but probably wrong. A finding reaches each document whose scope covers its field."""

from seemp_studio.review.checks.in_operation import check_operation
from seemp_studio.review.checks.paperwork import (
    check_approved,
    check_citations,
    check_collection,
    check_dates,
    check_filler,
    check_letters,
    check_manual,
)
from seemp_studio.review.checks.particulars import check_hull
from seemp_studio.review.checks.plant import check_machinery
from seemp_studio.review.checks.reference_speed import check_speed

CHECKS = (
    check_hull,
    check_machinery,
    check_speed,
    check_letters,
    check_operation,
    check_dates,
    check_approved,
    check_citations,
    check_manual,
    check_collection,
    check_filler,
)
