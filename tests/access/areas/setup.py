def parameters(world):
    return {"company_id": world.account.tariff.company_id}
