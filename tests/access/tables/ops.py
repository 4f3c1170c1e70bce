from tests.access.rules import EVERYONE, Rule

RULES = [
    Rule("schema", get=EVERYONE),
    Rule("javascript-catalog", get=EVERYONE),
    # Answered by a middleware, and with 503 here, where no worker runs.
    Rule("/healthz", get=EVERYONE, post=EVERYONE, status=503),
]
