"""The builder's tools. Each is a form that puts one kind of work on a draft."""

from common.actors import Actor
from orders.workflow.drafting import is_staff
from orders.workflow.models import Order
from portal.ordering.tools import adding, changing, ending, records
from portal.ordering.tools.base import Tool

Kind = Order.Kind
ADDING = (adding.AddLines, adding.Features, adding.AddService)
TOOLS: dict[str, tuple[type[Tool], ...]] = {
    Kind.NEW: ADDING,
    Kind.ADD: ADDING,
    Kind.CHANGE: (
        adding.Features,
        changing.ChangeType,
        changing.ChangeQuantity,
        changing.KeepTrial,
        changing.SignTerm,
        adding.AddService,
        ending.Disconnect,
    ),
    Kind.MOVE: (changing.Move, changing.ChangeNumber, adding.Features),
    Kind.NUMBER_CHANGE: (changing.ChangeNumber,),
    Kind.TRANSFER: (ending.Transfer, adding.Features),
    Kind.SUSPEND: (ending.Suspend,),
    Kind.RESTORE: (ending.Restore,),
    Kind.DISCONNECT: (ending.Disconnect,),
    Kind.RECORD: (records.RecordChange,),
}


def tools_for(actor: Actor, order: Order) -> list[type[Tool]]:
    tools: list[type[Tool]] = [*TOOLS[order.kind], records.RecordFee, records.Terms]
    return [
        tool for tool in tools if (is_staff(actor) or not tool.staff_only) and tool.applies(order)
    ]
