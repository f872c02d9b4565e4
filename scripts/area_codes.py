"""Write tariffs/rating/area_codes.py again from the installed `phonenumbers`."""

import textwrap
from collections import Counter, defaultdict
from pathlib import Path

import phonenumbers
from django.conf import settings
from localflavor.us.us_states import US_STATES
from phonenumbers.geodata import GEOCODE_DATA

TARGET = Path(__file__).parent.parent / "tariffs" / "rating" / "area_codes.py"
TERRITORIES = {"AS", "GU", "MP", "PR", "VI"}
HEAD = '''"""Where each North American area code is.

Written by scripts/area_codes.py from libphonenumber's data. US territories count as states.
"""
'''
TAIL = """
STATES = {code: state for state, codes in _BY_STATE.items() for code in codes.split()}
FOREIGN = {code: country for country, codes in _BY_COUNTRY.items() for code in codes.split()}
"""


def states_by_vote() -> dict[str, str]:
    """The data names a state or a town for each prefix, and some area codes only by their towns."""
    codes = {str(name): code for code, name in US_STATES}
    codes |= {"Washington State": "WA", "Washington D.C.": "DC"}
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for prefix, names in GEOCODE_DATA.items():
        if prefix.startswith("1"):
            last = names.get("en", "").rpartition(", ")[2]
            if (state := codes.get(last, last)) in codes.values():
                votes[prefix[1:4]][state] += 1
    return {area: counted.most_common(1)[0][0] for area, counted in votes.items()}


def table(name: str, places: dict[str, list[str]]) -> str:
    rows = []
    for place, codes in sorted(places.items()):
        lines = textwrap.wrap(" ".join(codes), 84, drop_whitespace=False)
        rows.append(f'    "{place}": ' + "\n    ".join(f'"{line}"' for line in lines) + ",\n")
    return f"\n{name} = {{\n{''.join(rows)}}}\n"


def main() -> None:
    settings.configure(USE_I18N=False)  # The names of the states are translatable.
    states, by_state, by_country = states_by_vote(), defaultdict(list), defaultdict(list)
    for area in map(str, range(200, 1000)):
        region = phonenumbers.region_code_for_number(phonenumbers.parse(f"+1{area}2345678"))
        if region in TERRITORIES:
            by_state[region].append(area)
        elif region and region != "US":
            by_country[region].append(area)
        elif area in states:
            by_state[states[area]].append(area)
    TARGET.write_text(HEAD + table("_BY_STATE", by_state) + table("_BY_COUNTRY", by_country) + TAIL)


if __name__ == "__main__":
    main()
