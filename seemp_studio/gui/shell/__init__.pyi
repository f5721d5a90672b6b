from ._window import MainWindow as MainWindow
