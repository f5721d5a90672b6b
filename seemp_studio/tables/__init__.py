"""Reading users' CSV files, workbooks and clipboard blocks, and writing tables."""
