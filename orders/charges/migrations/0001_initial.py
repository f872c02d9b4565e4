import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='OneTimeCharge',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('charged_on', models.DateField()),
                ('total', models.CharField(choices=[('recurring', 'Monthly charges'), ('one_time', 'One-time charges'), ('usage', 'Calls and usage'), ('surcharges', 'Surcharges and taxes'), ('late_charges', 'Late charges'), ('adjustments', 'Credits and adjustments')], default='one_time', max_length=12)),
                ('item_code', models.SlugField(db_index=False, max_length=60)),
                ('description', models.CharField(max_length=200)),
                ('cents', models.BigIntegerField()),
                ('section', models.CharField(max_length=120)),
                ('working', models.TextField()),
                ('basket', models.CharField(choices=[('local', 'Regulated local service'), ('toll', 'Long distance'), ('access', 'Access service'), ('non_telecom', 'Non-telecommunications'), ('surcharge', 'Surcharges and taxes'), ('emergency', '911 fees'), ('late', 'Late charges'), ('other', 'Other')], default='local', max_length=12)),
                ('jurisdiction', models.CharField(choices=[('intrastate', 'Intrastate'), ('interstate', 'Interstate'), ('international', 'International')], default='intrastate', max_length=14)),
                ('quantity', models.PositiveIntegerField(default=1)),
                ('rate', models.DecimalField(blank=True, decimal_places=7, max_digits=14, null=True)),
                ('element', models.CharField(blank=True, choices=[('monthly', 'per month'), ('one_time', 'one time'), ('added_later', 'when added to a working line'), ('additional', 'each further period'), ('per_use', 'per use'), ('use_cap', 'monthly cap on uses'), ('per_call', 'per call'), ('first_minute', 'first minute'), ('per_minute', 'per minute'), ('payphone', 'per payphone call')], help_text='Set when the amount is quantity times a filed rate, which a filing may correct.', max_length=20)),
                ('number', models.CharField(blank=True, max_length=53)),
                ('source', models.CharField(blank=True, help_text='Names its cause, which is then charged only once.', max_length=80)),
                ('is_tax', models.BooleanField(default=False)),
                ('cancelled_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='one_time_charges', to='customers.account')),
                ('filing', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.filing')),
                ('location', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.location')),
            ],
            options={
                'ordering': ['charged_on', 'id'],
            },
        ),
    ]
