"""Writes the folder of the built-in workloads: generate.py LIST FOLDER.

The texts are drawn, with a fixed seed, from a few words of each language. They have the byte
statistics of real text only roughly, so use them to compare builds rather than to quote figures.
"""

import random
import shutil
import sys
import unicodedata
from collections.abc import Callable
from pathlib import Path

SIZE = 300_000

# The commonest words come first.
WORDS = {
    "english": """the of and to a in that it was he she for on with as at by had not but from they
        morning river before little under window letter thought nothing walking evening between
        garden question remember harbour suddenly carriage afternoon different lighthouse
        understanding Margaret London Thursday extraordinary Captain_Ashworth Doctor_Quill""",
    "russian": """и в не на он что с как она это по но они было только утро река письмо окно дорога
        вечером говорил человек хорошо вопрос никогда маленький остановился действительно Москва
        Наталья путешественник Капитан_Ершов Доктор_Шубин""",
    "chinese": """的 了 是 我 你 在 他 我们 没有 什么 知道 今天 早上 河边 窗户 一封信 问题 记得
        突然 下午 灯塔 花园 北京 旅行者 林船长 欧阳医生""",
    "vietnamese": """và của là có không một người những được trong với buổi_sáng dòng_sông cửa_sổ
        lá_thư câu_hỏi nhớ đột_nhiên khu_vườn Hà_Nội Nguyễn thuyền_trưởng ngọn_hải_đăng""",
    "hindi": """और का है में की से को नहीं एक सुबह नदी खिड़की चिट्ठी प्रश्न याद अचानक बगीचा
        यात्री दिल्ली स्वतंत्रता प्रकाशस्तंभ""",
}
EMOJI = ["😀", "🎉", "👍🏽", "❤️", "🇻🇳", "👩‍🔬", "👨‍👩‍👧", "7️⃣"]

rng = random.Random(1)


def words(language: str, count: int) -> list[str]:
    choices = WORDS[language].split()
    weights = [1 / (rank + 1) ** 1.3 for rank in range(len(choices))]
    return [word.replace("_", " ") for word in rng.choices(choices, weights, k=count)]


def sentence(language: str) -> str:
    chosen = words(language, rng.randint(3, 14))
    if language == "chinese":
        return "".join(chosen) + "。"
    text = " ".join(word + ("," if rng.random() < 0.06 else "") for word in chosen)
    return text[0].upper() + text[1:] + rng.choice("....?!")


def chat_line() -> str:
    return sentence("english") + " " + "".join(rng.choices(EMOJI, k=rng.randint(0, 2)))


def log_line() -> str:
    address = ".".join(str(rng.randrange(256)) for _ in range(4))
    time = ":".join(f"{rng.randrange(limit):02}" for limit in (24, 60, 60))
    method = rng.choice(["GET", "GET", "GET", "POST", "PUT"])
    path = "/".join(words("english", 3)).replace(" ", "-")
    status = rng.choice([200] * 12 + [301, 404, 500])
    return f'{address} [2031-05-17 {time}] "{method} /{path}" {status} {rng.randrange(90000)}'


def code_line() -> str:
    a, b, c = (word.replace(" ", "_") for word in words("english", 3))
    return " " * 4 * rng.randrange(3) + rng.choice([
        f"let {a}_{b} = {c}({rng.randrange(1000)}, {rng.random():.3f});",
        f"if {a} <= {b} && !{c} {{ return {a}[{b}]; }} else {{ {c} += 1; }}",
        f'while {a} != {b} {{ print("{c}"); }}',
        f"// {sentence('english')}",
    ])


def main(workloads: Path, folder: Path) -> None:
    texts: dict[str, Callable[[], str]] = {
        "english": lambda: sentence("english") + " " + sentence("english"),
        "russian": lambda: sentence("russian"),
        "chinese": lambda: sentence("chinese"),
        "hindi": lambda: sentence("hindi"),
        "vietnamese-nfd": lambda: unicodedata.normalize("NFD", sentence("vietnamese")),
        "chat": chat_line,
        "log": log_line,
        "code": code_line,
    }
    haystacks = folder / "haystacks"
    haystacks.mkdir(parents=True, exist_ok=True)
    for name, make_line in texts.items():
        text = bytearray()
        while len(text) < SIZE:
            text += make_line().encode() + b"\n"
        (haystacks / f"{name}.txt").write_bytes(text)
    (haystacks / "tiny.txt").write_bytes(b"Write to Captain Ashworth at ash@example.org today.\n")
    shutil.copyfile(workloads, folder / "workloads.tsv")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
