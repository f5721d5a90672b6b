from ._chart_view import Charts as Charts, ChartView as ChartView
from ._layout import (
    Card as Card,
    Columns as Columns,
    Fold as Fold,
    Scrolled as Scrolled,
    Stack as Stack,
    Tab as Tab,
    Tabs as Tabs,
    When as When,
    growing as growing,
)
from ._page import Page as Page, WhenTall as WhenTall, group as group, tabbed as tabbed
from ._working_view import EquationView as EquationView, ResultButton as ResultButton, show_working as show_working
