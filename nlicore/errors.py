"""The errors that the engine reports. Each message is fit to show to a user."""


class QuerybuilderError(Exception):
    """Base of every error that names its own cause."""


class NotationError(QuerybuilderError):
    """Text in one of the project's notations cannot be read."""


class PackError(QuerybuilderError):
    """A pack or a domain is not valid."""


class SourceError(QuerybuilderError):
    """A database or a file cannot be opened or read."""


class QueryError(SourceError):
    """The database did not finish a query."""


class QueryTimeoutError(QueryError):
    """A query was stopped because it took too long."""


class QueryCancelledError(QueryError):
    """A query was stopped on request."""
