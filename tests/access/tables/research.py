from tests.access.rules import CLASS_TEACHERS, RESEARCHER, RESEARCHERS, SIGNED_IN, Rule

RULES = [
    Rule("research:recordings", get=RESEARCHERS),
    Rule(
        "research:label",
        "consented",
        get=RESEARCHERS,
        post=RESEARCHERS,
        data=lambda w: {"values": "[[0], [1], [0], [0], [0, 1]]"},
    ),
    Rule("research:label", "unconsented"),
    Rule("research:label", "unshared"),
    Rule("research:audio", "consented", get=RESEARCHERS),
    Rule("research:audio", "unconsented"),
    Rule("research:audio", "unshared"),
    Rule("research:agreement", get=RESEARCHERS),
    Rule("research:import", get=RESEARCHERS, post=RESEARCHERS),
    Rule("research:exports", get=RESEARCHERS, post=RESEARCHERS),
    Rule("research:download", "export", get=RESEARCHER),
    Rule("research:remove", "export", post=RESEARCHER),
    Rule("research:consent", get=SIGNED_IN, post=SIGNED_IN),
    Rule("research:withdraw", post=SIGNED_IN),
    Rule(
        "research:class-consent",
        "classroom",
        get=CLASS_TEACHERS,
        post=CLASS_TEACHERS,
        data=lambda w: {"student": w.classmate.pk, "version": 1, "action": "minor"},
    ),
    Rule("research-api:exports", get=RESEARCHERS, post=RESEARCHERS, json=True),
    Rule("research-api:export", "export", get=RESEARCHER, delete=RESEARCHER),
    Rule("research-api:download", "export", get=RESEARCHER),
]
