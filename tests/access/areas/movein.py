from billing.movein.models import MoveIn


def parameters(world):
    return {"move_in_id": MoveIn.objects.create(name="old.csv", uploaded_by="tests").pk}
