import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('charges', '0002_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='PrimeDiscount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('monthly', models.DecimalField(decimal_places=10, max_digits=20)),
                ('months', models.PositiveSmallIntegerField()),
                ('days', models.PositiveSmallIntegerField()),
                ('covers', models.CharField(max_length=80)),
                ('prime_on', models.DateField(help_text='The day whose prime rate the tariff names.')),
                ('billed_on', models.DateField(blank=True, null=True)),
                ('charge', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='charges.onetimecharge')),
            ],
        ),
        migrations.CreateModel(
            name='TerminationCosts',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('third_party_cents', models.PositiveBigIntegerField(default=0, verbose_name='third-party costs')),
                ('avoided_cents', models.PositiveBigIntegerField(default=0, verbose_name='avoided costs')),
                ('reason', models.CharField(max_length=500)),
                ('order', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='termination_costs', to='workflow.order')),
            ],
        ),
    ]
