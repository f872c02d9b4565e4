from orders.customers.models.accounts import Account, Contact, Customer, Location
from orders.customers.models.agreements import Contract, ContractPrice, SurchargeChoice
from orders.customers.models.applications import Application, TariffInUse
from orders.customers.models.records import AddressOfRecord, Letter

__all__ = [
    "Account",
    "AddressOfRecord",
    "Application",
    "Contact",
    "Contract",
    "ContractPrice",
    "Customer",
    "Letter",
    "Location",
    "SurchargeChoice",
    "TariffInUse",
]
