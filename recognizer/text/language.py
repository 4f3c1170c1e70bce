"""Tell English, with its names and loanwords, from other languages."""

import re

from recognizer.errors import TextError
from recognizer.text import lexicon
from recognizer.text import word_classes as classes
from recognizer.text.morphology import derive
from recognizer.text.dictionary import entries
from recognizer.text.tokens import Token
from recognizer.text.word_classes import word_set

# Each language's commonest words, without accents. After the bar come those that English shares.
_COMMON_WORDS = {
    "Spanish": """el la los las un una es esta estan estas estoy soy eres que de del en y por para
    con como donde cuando muy mucho pero mi tu su yo te se le lo al hola gracias buenos buenas dias
    noches tardes tengo tiene quiero gusta llamo casa bien amigo nada amo usted hasta luego perro
    gato agua | a no me he has son hay favor come""",
    "French": """le la les un une des du de est sont suis je tu il elle nous vous ils et ou que qui
    ne pas dans sur avec au aux ce cette mon ma mes tres bien bonjour merci beaucoup oui c'est j'ai
    ca va allez s'il plait revoir bonne nuit en moi toi | a on as me pour comment chat son""",
    "German": """der das den dem ein eine einen ist sind ich du er sie es wir ihr und oder nicht mit
    von zu auf fur im wie wo geht dir mir dich mein meine sehr gut guten morgen danke bitte habe
    heute liebe nach aus schon nacht auch | die in an am so was war will bin hat tag also""",
    "Italian": """il lo la gli le un una uno e sono che di del della con non mi ti si io tu lui lei
    ciao grazie molto bene buongiorno buona sera stai chiamo piace questo amo ho
    | a i in me no per come dove""",
    "Portuguese": """o os um uma e esta estou sou que de da dos em na nao com por para eu voce ele
    ela muito bem bom boa dia tudo obrigado obrigada meu minha ola | a as do no me""",
    "Dutch": """de het een ik je jij hij zij wij en niet van op te voor zijn dat dit hoe gaat goed
    dank mijn naam heb wel hou jou | is in we of was had met ben""",
    "Indonesian": "saya aku kamu anda ini itu dan yang di ke dari tidak apa kabar terima kasih |",
    "Turkish": "bir bu ve sen ne cok icin degil merhaba var yok benim | ben",
    "Polish": "jest nie sie na z w jak co ja ty dzien dobry jestem czy | to i a do my on",
    "Swedish": "jag du han hon det ett och ar inte pa med som hur heter jeg og er ikke | i at for",
    "Pinyin": "wo ni ta hao shi de bu ma le zai hen xie ai jiao men ren zhong | he you",
    "Vietnamese": "toi la ban khong va cua xin chao cam rat | on an do",
}
_LANGUAGES = [tuple(map(word_set, words.split("|"))) for words in _COMMON_WORDS.values()]
_PLAINLY_ENGLISH = classes.ADJECTIVES | classes.VERBS | classes.PAST_FORMS | classes.ADVERBS
_ELISION = re.compile("(?:[cdjlmnst]|qu)'[aeiouh]..")
_ENOUGH_EVIDENCE = 1.5
_MESSAGE = "This does not look like English. Only English text can be practised for now."


def check_english(tokens: list[Token]) -> None:
    """Refuse other scripts, and text with far more foreign words than English ones."""
    for token in tokens:
        if any(letter.isalpha() and not letter.isascii() for letter in token.lower):
            raise TextError("not_english", f"{_MESSAGE} Write “{token.core}” in English letters.")
    capitals_tell = any(token.core[0].islower() for token in tokens)
    words = [
        (word, token.core.istitle() and not token.opens_sentence)
        for token in tokens
        if not re.search(r"[\d@.]", token.core)
        and not (capitals_tell and token.core.isupper() and len(token.core) > 1)
        for word in re.findall(r"[a-z]+(?:'[a-z]+)*", token.lower)
    ]
    if len(words) < 2 and not any("¿" in token.before for token in tokens):
        return
    marks = 2 * sum("¿" in token.before or "¡" in token.before for token in tokens)
    accented = any(
        token.core.islower() and not token.core.isascii() and not lexicon.is_listed(token.lower)
        for token in tokens
    )
    suspects = [pair for pair in _LANGUAGES if any(word in pair[0] for word, _ in words)]
    for own, shared in suspects or [(frozenset(), frozenset())]:
        weights = [_foreignness(word, own, shared) * (0.5 if name else 1) for word, name in words]
        foreign = marks + accented / 2 + sum(weight for weight in weights if weight > 0)
        english = -sum(weight for weight in weights if weight < 0)
        names = sum(name for _, name in words)
        all_names = names == len(words) - 1 and not all(word in own | shared for word, _ in words)
        if foreign >= _ENOUGH_EVIDENCE and foreign > 2 * english and (marks or not all_names):
            raise TextError("not_english", _MESSAGE)


def _foreignness(word: str, own: frozenset[str], shared: frozenset[str]) -> float:
    """Positive for a word that speaks for the language, negative for one that speaks for English."""
    if word in own or (_ELISION.match(word) and not entries(word)):
        return 1.0
    if word in shared:
        return 0.0
    if classes.is_function_word(word) or word in _PLAINLY_ENGLISH or classes.is_verb(word):
        return -1.0 if len(word) > 2 else -0.6
    if lexicon.is_listed(word) or derive(word, entries):
        return -0.15  # the dictionary holds names from everywhere
    return 0.75
