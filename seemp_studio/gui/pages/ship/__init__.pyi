from ._particulars import start as start
