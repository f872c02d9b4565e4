"""What an LSR and an ASR say. Each title ends with the industry's name for the field."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from django.core.exceptions import ValidationError as DjangoValidationError
from django.core.validators import validate_email
from django.db.models import TextChoices
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from common.errors import Refusal
from common.phones import ten_digits
from orders.carriers.models import CarrierRequest, Version

MOST_NUMBERS = 2000


def _shaped(pattern: str, advice: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text.upper()):
            raise ValueError(advice)
        return text.upper()

    return AfterValidator(check)


def _phone(text: str) -> str:
    if number := ten_digits(text):
        return number
    raise ValueError(f"“{text}” is not a ten-digit telephone number.")


def _email(text: str) -> str:
    try:
        validate_email(text)
    except DjangoValidationError:
        raise ValueError("That is not an email address.") from None
    return text


def _distinct(values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(values))


Phone = Annotated[str, AfterValidator(_phone)]
Email = Annotated[str, AfterValidator(_email)]
Abbreviation = Annotated[str, _shaped("[A-Z]{3}", "Give three letters.")]
CompanyCode = Annotated[str, _shaped("[A-Z0-9]{4}", "Give four letters or digits.")]
ZipCode = Annotated[str, _shaped("[0-9]{5}(-?[0-9]{4})?", "Give five or nine digits.")]
Clli = Annotated[str, _shaped("[A-Z0-9 ]{11}", "Give the 11 characters of a CLLI code.")]
ChannelCode = Annotated[str, _shaped("[A-Z0-9-]{4}", "Give four characters, such as HC--.")]
InterfaceCode = Annotated[str, _shaped("[A-Z0-9.-]{5,12}", "Give 5 to 12 characters.")]
Coordinate = Annotated[int, Field(ge=0, le=20_000)]
Codes = Annotated[tuple[str, ...], AfterValidator(_distinct)]
Id = Annotated[int, Field(ge=1, lt=2**63)]


class Content(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", str_strip_whitespace=True, str_max_length=200
    )

    desired_on: date = Field(title="Desired due date (DDD)", le=date(2200, 1, 1))
    email: Email = Field("", title="Email for notices", description="Besides the account's own.")
    actl: Clli = Field("", title="Terminal location (ACTL)")
    nc: ChannelCode = Field("", title="Channel code (NC)")
    nci: InterfaceCode = Field("", title="Interface code (NCI)")
    secnci: InterfaceCode = Field("", title="Secondary interface code (SECNCI)")
    remarks: str = Field("", title="Remarks", max_length=1000)

    @classmethod
    def read(cls, **values: Any) -> Self:
        """Build one from a user's values, or refuse with each bad field named."""
        try:
            return cls.model_validate(without_blanks(values))
        except ValidationError as error:
            problems = (f"{cls.title_of(name)}: {text}" for name, text in field_errors(error))
            raise Refusal(" ".join(problems)) from None

    @classmethod
    def title_of(cls, name: str) -> str:
        return (name in cls.model_fields and cls.model_fields[name].title) or name

    def stored(self) -> dict[str, Any]:
        return without_blanks(self.model_dump(mode="json"))

    def but(self, **changes: Any) -> Self:
        return self.read(**self.stored() | changes)


def without_blanks(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value not in ("", None, [], ())}


def field_errors(error: ValidationError) -> list[tuple[str, str]]:
    return [
        (str(each["loc"][0]), each["msg"].removeprefix("Value error, ").rstrip(".") + ".")
        for each in error.errors()
    ]


class Lsr(Content):
    """With the PON and version, what has no default here is within 47 CFR 52.36's 14 fields."""

    numbers: Annotated[tuple[Phone, ...], AfterValidator(_distinct)] = Field(
        title="Numbers to port (PORTED NBR)", min_length=1, max_length=MOST_NUMBERS
    )
    account_number: str = Field(title="End user's account number (AN)", max_length=20)
    zip_code: ZipCode = Field(title="End user's ZIP code (ZIP)")
    ccna: Abbreviation = Field(title="Carrier abbreviation (CCNA)")
    company_code: CompanyCode = Field(title="Company code (CC)")
    nnsp: CompanyCode = Field(title="New provider's SPID (NNSP)")
    initiator_phone: Phone = Field(title="Initiator's telephone (TEL NO)")
    is_authorised: bool = Field(False, title="The end user's authorization is on file (AGAUTH)")
    npdi: Literal["D", "C"] = Field("D", title="Direction (NPDI)")
    reqtyp: Annotated[str, _shaped("[A-Z]{2}", "Give two letters, such as CB.")] = Field(
        "CB", title="Request type (REQTYP)", description="CB is a firm order for a port."
    )
    act: Annotated[str, _shaped("[NCDTRVWSBY]", "Give one of N C D T R V W S B Y.")] = Field(
        "V", title="Activity (ACT)", description="V or W converts the end user."
    )
    initiator: str = Field("", title="Initiator (INIT)")
    end_user_name: str = Field("", title="End user's name")
    atn: Phone = Field("", title="Account telephone number (ATN)")
    tos: str = Field("", title="Type of service (TOS)", max_length=4)
    locqty: int | None = Field(None, title="Locations (LOCQTY)", ge=1, le=999)
    sano: str = Field("", title="House number (SANO)", max_length=10)
    sasd: str = Field("", title="Street direction (SASD)", max_length=2)
    sasn: str = Field("", title="Street name (SASN)", max_length=60)
    sath: str = Field("", title="Street type (SATH)", max_length=10)
    city: str = Field("", title="City (CITY)", max_length=120)
    state: str = Field("", title="State (STATE)", max_length=2)


class PortIn(Lsr):
    """Our LSR to another carrier, the customer's consent, and the service that they will have."""

    other_carrier: str = Field(title="Present carrier")
    location_id: Id = Field(title="Service address")
    item_code: str = Field(title="Type of line")
    features: Codes = Field((), title="On each line")
    block_code: str = Field(
        "",
        title="Blocks of numbers",
        description="If chosen, the first number is the one line, and the rest are in blocks.",
    )
    term_months: int = Field(0, title="Term in months", ge=0, le=240)
    consent_method: str = Field(title="How it was authorized")
    authorised_by: str = Field(title="Authorized by")
    authorised_on: date = Field(title="Authorized on")
    consent_reference: str = Field("", title="Where the proof is kept")


class Activity(TextChoices):
    NEW = "N", "New service"
    CHANGE = "C", "Change"
    DISCONNECT = "D", "Disconnect"
    INSIDE_MOVE = "M", "Move within the building"
    OUTSIDE_MOVE = "T", "Move to another building"
    RECORD = "R", "Record change"


class Asr(Content):
    act: Activity = Field(Activity.NEW, title="Activity (ACT)")
    ccna: Abbreviation = Field("", title="Who orders (CCNA)")
    acna: Abbreviation = Field("", title="Who is billed (ACNA)")
    reqtyp: Annotated[str, _shaped("[AEMS][CD]", "Give a firm order's type, such as SD.")] = Field(
        "", title="Request type (REQTYP)", description="Left empty, it follows from the service."
    )
    item_code: str = Field("", title="Service")
    service_id: Id | None = Field(None, title="Circuit (ECCKT)")
    quantity: int | None = Field(None, title="Circuits or trunks (QTY)", ge=1, le=10_000)
    features: Codes = Field((), title="Options")
    piu: int | None = Field(None, title="Percent interstate use (PIU)", ge=0, le=100)
    is_expedited: bool = Field(False, title="Expedite (EXP)")
    location_id: Id | None = Field(None, title="Your premises")
    street: str = Field("", title="Or a new street address")
    city: str = Field("", title="City", max_length=120)
    zip_code: ZipCode = Field("", title="ZIP code")
    far_end: str = Field("", title="Address of the far end")
    a: tuple[Coordinate, Coordinate] | None = Field(None, title="V and H of your wire center")
    z: tuple[Coordinate, Coordinate] | None = Field(None, title="V and H of the far wire center")
    contact: str = Field(title="Contact for the order")
    contact_phone: Phone = Field(title="Contact's telephone")
    confirmation_contact: str = Field("", title="For confirmation")
    design_contact: str = Field("", title="For design")
    installation_contact: str = Field("", title="For installation")
    billing_contact: str = Field("", title="For billing")


CONTENTS: dict[str, type[Content]] = {
    CarrierRequest.Kind.PORT_OUT: Lsr,
    CarrierRequest.Kind.PORT_IN: PortIn,
    CarrierRequest.Kind.ACCESS: Asr,
}


def content_of(request: CarrierRequest, version: Version | None = None) -> Any:
    """What a version says: by default, the latest."""
    version = version or request.versions.get(number=request.version)
    return CONTENTS[request.kind].model_validate(version.content)
