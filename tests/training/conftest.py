# These modules need the extra `train`, and hold no tests.
collect_ignore_glob = ["*.py"]
