"""What the words of a heading or a label say. Each rule is one pattern."""

import re
from functools import lru_cache

from .dates import unaccented


@lru_cache(maxsize=4096)
def words_of(name: str) -> str:
    """In lower case, without accents or punctuation: ``dateRep_2`` becomes ``date rep 2``."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Za-z])", " ", unaccented(name[:200]))
    return " ".join(re.findall(r"[^\W_]+|[%#]", spaced.casefold()))


class Words:
    """A pattern that must match whole words of a name, or with ``whole`` all of it."""

    def __init__(self, words: str = "(?!)", whole: str = "(?!)") -> None:
        self._pattern = re.compile(rf"(?<!\S)(?:{words})(?!\S)|^(?:{whole})$")

    def __call__(self, name: str) -> bool:
        return bool(self._pattern.search(words_of(name)))


# From the finest, so that "week of year" is a week. A biweek must not be taken for a week.
UNITS = {
    "hour": Words("hours?|hrs?"),
    "day": Words(r"days?|doy|[ym]day|dayof\w+|julian|tage?|jours?|dias?|giorno|dag", whole="dd"),
    "biweek": Words(r"bi ?week\w*|fortnight\w*|quinzaine|quincena"),
    "week": Words(
        r"\w*week\w*|wk|\w*woche|kw|semaines?|semanas?|settimana|sem|se|ew|vecka|uke|uge|tydzien",
        "ww",
    ),
    "month": Words(r"\w*month\w*|\w*monat|mois|mes|mese|maand|yearmon|yyyymm", "mm|mo|mon"),
    "quarter": Words("quarter|qtr"),
    "year": Words(r"\w*years?|yr|yyyy|\w*jahr|annee|anos?|anno|jaar", whole="yy|an|ar|rok"),
}
TIME = Words(r"dat[eau]\w*|\w*date|\w*datum|dt|time\w*|fecha|onset|period|step|generation", "t")
DATE = Words(r"dat[eau]|datum|fecha|onset")
ELAPSED = Words(r"since|after|elapsed|outbreak|study")
DAY_OF_YEAR = Words(r"doy|yday|julian|day ?of ?(the )?year")
BIRTH = Words(r"birth\w*|born|dob|ddn|geburt\w*|naiss\w*|nac|nacimiento|nasc\w*")
NOT_A_TIME = Words(
    r"cases|counts?|deaths|per|rate|ages?|average|mean|weekday|wochentag|day of (the )?week"
    r"|dayofweek|duration|delay|stay|incidence|total|avg|(bi)?(week|month|year)ly"
    r"|(day|week|month|year)s (?!since|after|from|post|elapsed)\w+"
)
FIRST_DAY = Words(
    r"\w*start\w*|begin\w*|commenc\w*|w c|week ?of|first day|from|ini\w*|debut|anfang|von|sdate"
)
LAST_DAY = Words(
    r"(\w*(week|wk|month|period|date|wochen))?end(e|s|ed|ing)?(date|day|of\w+)?|w e|last day|to"
    r"|until|fin|fim|bis|edate"
)
SEASON = Words(r"seasons?|saison|temporada")
REPORTED = Words(r"confirm\w*|report\w*|notif\w*|diagnos\w*|specimen|sampl\w*|test\w*|melde\w*")
ONSET = Words(r"\w*onset\w*|symptom\w*|erkrank\w*|sintomas?|prodrome|sin pri")
WEEK_SYSTEMS = {
    "iso": Words(r"iso\w*|kw|\w*woche"),
    "mmwr": Words(r"mmwr\w*|cdc|epi ?(week|wk)\w*|epidemiologica|se|ew"),
}

IMPORTED = Words(r"import(ed|s|ations?|ad[oa]s|es|iert)|travel ?(related|associated)|overseas")
LOCAL = Words(r"locally|domestic|autochthon\w*|autocton\w*|local (cases|transmission)", "local")
CASES = Words(r"\w*cases?|\w*falle|anzahl ?fall|cas|casos?|casi|gevallen|confirmed|infect\w*|ill")
OTHER_MEASURE = Words(
    r"\w*deaths?|dead|died|fatal\w*|todes\w*|deces|obitos|muertes|deceduti|recover\w*|genesen"
    r"|discharge\w*|tests?|tested|specimens?|hospital\w*|admissions?|icu"
)
NEW = Words(r"new\w*|daily|weekly|today|increase|inciden\w+|neue?|nuov[io]|n(ue|o)vos|nouveaux")
# All cases, and not only the late, the active or the imported ones.
ALL_CASES = Words(
    whole=r"(?=.*(cas|fall|confirm|infect|positiv|inciden|new|daily))((new|daily|weekly|today"
    r"|inciden\w+|neue?|nuovi|n(ue|o)vos|nouveaux|cum\w*|ac[u]?um\w*|tot\w*|number|num|no|n|of|all"
    r"|count|anzahl|lab|reported|notified|confirm\w+|covid|19|cas(|es?|os|i)|falle?|infect(ed|ions)"
    r"|positiv(es?|i)|increase|by \w+ date)( |$))+"
)
COUNT = Words(
    r"\w*cases|\w*falle|anzahl\w*|cas|casos|casi|gevallen|aantal|counts?|freq\w*|\w*deaths"
    r"|number of|no of|admissions|incidence|reports|infect(ed|ions)|confirmed|positives",
    whole="n|num|number|value|ill|i",
)
COUNTED = Words(whole="n|counts?|freq\\w*|(new |number of )?cases")
# Not counts, unless the heading also says that they are, as "cases aged 0 to 4" does.
NOT_A_COUNT = Words(
    r"age(?!s? \d)|aged(?! \d)|\w*alter|edad|idade|leeftijd|eta|wiek|alder|weight|wt|kg|gewicht"
    r"|peso|poids|height|ht|cm|bmi|ct|temp(erature)?|sex|gender|u?u?id|(pru|geo|case|object|f)id"
    r"|\w*code|fips|zip|serial|index|latitude|longitude|pop|pop(ulation|data)\w*|row|household"
    r"|room|phone|flag|doses?|duration|delay|stay|score|incubation"
    r"|(patient|record|sample|subject|s) (no|nr|num|number)",
    whole="patient|subject|person|record|obs|sn|lat|long?|lng|ages|years|yrs",
)
PERSON = Words(r"(case|patient|person) ?id|outcome|occupation", "age|sex|gender|name|id")
NAME = Words(whole=r"(first |last |full |patient )?name|surname|initials|patient|nom|nombre")
SERIAL_IF_DISTINCT = Words(whole="(case )?(no|nr|num|number|#)|case|")
ROW_NUMBER = Words(whole=r"|#|unnamed.*|index|no|nr|row( \w+)?|rownames|x")
COVARIATE = Words(
    r"tests?|tested|specimens|processed|providers|births?|rain\w*|humidity|precip\w*|vaccin\w*"
    r"|susceptibles?"
)
SMOOTHED = Words(r"average|avg|mean|smooth\w*|rolling|moving|est|estimated?|min|max")
RATE = Words(
    r"rates?|%|percent\w*|pct|perc|proportion|share|ratio|positivity|per (\d+|mill\w*|capita|cent"
    r"|thousand|hundred)|per100k|\d+ k|inzidenz|taux|tasa|taxa|w?eighted"
)
_SO_FAR = r"(ac?c|[ck])um(|sum|(ul|cas|conf|death|inc|pos)\w*)|to date|ytd|running (total|sum)"
CUMULATIVE, RUNNING_TOTAL = Words(_SO_FAR), Words(rf"{_SO_FAR}|tot(al\w*)?")
YEAR_TO_DATE = Words(r"year to date|ytd|this year")

UNKNOWN = Words(r"unk\w*|not \w+|no date|undated|unspecified|inconnue?|unbekannt|desconocid[oa]")
TOTAL_ROW = Words(
    whole=r"(grand |sub ?)?(tota(l|le|ls|al)|sum(me|a|ma)?|(ins)?gesamt\w*|итого|всего)( .*)?"
)
# "All Saints" and "all other" are parts even if they outnumber the rest, so size cannot tell.
ALL_STRATA = Words(
    whole=r"(grand )?tota(l|le|ls|al)|(all|both)( \w+)?(?<! saints)(?<! others)(?<! other)|overall"
    r"|persons|alle|tous( ages)?|ensemble|todos|ambos|(ins)?gesamt|world|national|итого|всего"
)
PLAINLY_ALL = Words(whole=r"(grand )?total\w*|all( ages?)?|alle|(ins)?gesamt|0+|world|overall")
SUBTOTAL = Words(r"(sub ?)?totals?")
LEVEL_COLUMN = Words(
    r"(\w*area|geo\w*|admin\w*|region|location|place|spatial|agg\w*|gebiets?) ?(type?|level)"
    r"|granularit\w+|resolution|maille",
    whole="level|tier|niveau|nivel|ebene",
)
LEVEL = Words(
    whole=r"(nation|region|provinc|municip|depart[ae]?ment|distri|comm?un)(|[ai]?al|e|o|io|ct|ality)"
    r"|country|state|county|city|town|[ul]tla|(\w+ tier )?local authority|(nuts|adm|admin) \d"
    r"|(bundes)?land|kreis|pays|pais|estado"
)
# Strata that never share a case, however alike their counts are.
DISJOINT = Words(r"(fe)?males?|(wo)?men|mannlich|weiblich|urban|rural|territory", whole="[fmw]")
NOT_STRATA = Words(
    r"disease|pathogen|indicator|metric|measure|variable|source|season|scenario|status"
)


def unit_named(name: str) -> str | None:
    is_time = not NOT_A_TIME(name) or re.match(r"\w+s (since|after) ", words_of(name))
    return next((unit for unit, says in UNITS.items() if says(name)), None) if is_time else None


def unit_leading(name: str) -> str | None:
    """Over a column that is known to be the time, "weeks passed" and "weekly" name its unit too."""
    return unit_named(words_of(name).partition(" ")[0].removesuffix("ly"))


def names_all(label: str) -> bool:
    """Whether a stratum is the whole, as "All ages" is, or "00+"."""
    return ALL_STRATA(label) or bool(re.fullmatch(r"0+ ?\+", label))


def as_band(label: str) -> str:
    """Write "<5" and "under 5" as 0-4, and "65 and over" as 65+. A sex has all ages."""
    label = re.sub(r"^(?:<|under) ?(\d{1,3})", lambda m: f"0-{int(m[1]) - 1}", label.lower())
    label = re.sub(r"^((fe)?males?|(wo)?men)$", "0+", label)
    return re.sub(r"^(?:>=?|≥|over) ?(\d+)|(\d+) (?:y\w* )?(?:and|or) \w+$", r"\1\2+", label)


def names_time(name: str) -> bool:
    return bool(unit_named(name)) or (TIME(name) and not NOT_A_TIME(name))
