from ._years import YearPicker as YearPicker, year_results as year_results
