"""What rocbf raises and warns."""


class RocbfError(Exception):
    """The base of all of rocbf's errors."""


class BadInputError(RocbfError, ValueError):
    """A file or an argument cannot be used. The message names it."""


class SimulatorError(RocbfError):
    """The simulator failed or could not be reached."""


class JavaError(RocbfError):
    """Java is missing or too old, or rocbf's Java process has ended."""


class RocbfWarning(UserWarning):
    """Something works, but may not do what you expect."""
