import django.db.models.deletion
import uuid
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Company',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=60, unique=True)),
                ('name', models.CharField(max_length=120)),
                ('invoice_prefix', models.CharField(max_length=6, unique=True)),
                ('address', models.TextField(blank=True)),
                ('remittance_address', models.TextField(blank=True, help_text='Where customers mail payments.')),
                ('support_phone', models.CharField(blank=True, help_text='A toll-free number for questions and disputes.', max_length=30)),
                ('support_email', models.EmailField(blank=True, max_length=254)),
                ('logo', models.FileField(blank=True, upload_to='logos/')),
                ('offers_third_party_blocking', models.BooleanField(default=False)),
            ],
            options={
                'verbose_name_plural': 'companies',
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Filing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.SlugField(max_length=60)),
                ('case_number', models.CharField(blank=True, max_length=120)),
                ('issued_on', models.DateField(verbose_name='issue date')),
                ('effective_on', models.DateField(verbose_name='effective date')),
                ('note', models.TextField(blank=True)),
                ('serial', models.PositiveIntegerField(editable=False, null=True)),
                ('published_at', models.DateTimeField(editable=False, null=True)),
                ('published_by', models.CharField(blank=True, editable=False, max_length=254)),
            ],
            options={
                'ordering': ['tariff', '-effective_on', '-id'],
            },
        ),
        migrations.CreateModel(
            name='Exchange',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=120)),
                ('state', models.CharField(max_length=2)),
                ('lata', models.PositiveIntegerField(blank=True, null=True, verbose_name='LATA')),
                ('v', models.PositiveIntegerField(blank=True, null=True, verbose_name='V')),
                ('h', models.PositiveIntegerField(blank=True, null=True, verbose_name='H')),
                ('local_to', models.ManyToManyField(blank=True, help_text='The exchanges that this one calls locally, besides itself.', to='tariffs.exchange')),
            ],
            options={
                'ordering': ['state', 'name'],
            },
        ),
        migrations.CreateModel(
            name='Item',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=60)),
                ('name', models.CharField(max_length=120)),
                ('section', models.CharField(max_length=120)),
                ('terms', models.JSONField(blank=True, default=dict)),
                ('kind', models.CharField(choices=[('line', 'Line, with a telephone number'), ('feature', 'Feature or plan, on a line or circuit'), ('listing', 'Directory listing'), ('circuit', 'Circuit'), ('service', 'Service at a location'), ('part', 'Part of another item'), ('fee', 'One-time fee'), ('usage', 'Usage rate')], max_length=10)),
                ('filing', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='items', to='tariffs.filing')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Prefix',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digits', models.CharField(max_length=10, unique=True)),
                ('ocn', models.CharField(blank=True, max_length=4, verbose_name='OCN')),
                ('exchange', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='prefixes', to='tariffs.exchange')),
            ],
            options={
                'verbose_name_plural': 'prefixes',
                'ordering': ['digits'],
            },
        ),
        migrations.CreateModel(
            name='Rate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item_code', models.SlugField(max_length=60)),
                ('element', models.CharField(choices=[('monthly', 'per month'), ('one_time', 'one time'), ('added_later', 'when added to a working line'), ('additional', 'each further period'), ('per_use', 'per use'), ('use_cap', 'monthly cap on uses'), ('per_call', 'per call'), ('first_minute', 'first minute'), ('per_minute', 'per minute'), ('payphone', 'per payphone call')], max_length=20)),
                ('amount', models.DecimalField(blank=True, decimal_places=7, max_digits=14, null=True)),
                ('icb', models.BooleanField(default=False, verbose_name='ICB')),
                ('customer_class', models.CharField(blank=True, choices=[('business', 'Business'), ('residence', 'Residence'), ('government', 'Government'), ('carrier', 'Carrier')], max_length=12)),
                ('territory', models.CharField(blank=True, max_length=60)),
                ('exchange', models.CharField(blank=True, max_length=120)),
                ('from_miles', models.PositiveIntegerField(default=0)),
                ('section', models.CharField(blank=True, max_length=120)),
                ('note', models.TextField(blank=True)),
                ('withdrawn', models.BooleanField(default=False)),
                ('filing', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rates', to='tariffs.filing')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='ReferenceRate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('prime', 'Prime rate'), ('deposit_interest', 'Deposit interest rate'), ('usf', 'USF contribution factor')], max_length=20)),
                ('effective_on', models.DateField(verbose_name='effective date')),
                ('percent', models.DecimalField(decimal_places=4, max_digits=7)),
                ('source', models.CharField(blank=True, max_length=200)),
            ],
            options={
                'ordering': ['kind', '-effective_on'],
                'constraints': [models.UniqueConstraint(fields=('kind', 'effective_on'), name='reference_rate_day'), models.CheckConstraint(condition=models.Q(('percent__gte', 0), ('percent__lte', 100)), name='reference_rate_percent', violation_error_message='The percentage must be from 0 to 100.')],
            },
        ),
        migrations.CreateModel(
            name='Rule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.SlugField(max_length=30)),
                ('settings', models.JSONField()),
                ('filing', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rules', to='tariffs.filing')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Surcharge',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=60)),
                ('name', models.CharField(max_length=120)),
                ('section', models.CharField(max_length=120)),
                ('terms', models.JSONField(blank=True, default=dict)),
                ('filing', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='surcharges', to='tariffs.filing')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Tariff',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.SlugField(max_length=60, unique=True)),
                ('name', models.CharField(max_length=120)),
                ('state', models.CharField(max_length=2)),
                ('commission', models.CharField(blank=True, max_length=120)),
                ('revision', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('company', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tariffs', to='tariffs.company')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Promotion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=120)),
                ('item_code', models.SlugField(max_length=60)),
                ('offered_from', models.DateField()),
                ('offered_until', models.DateField()),
                ('days', models.PositiveSmallIntegerField(help_text="How long each customer's trial lasts.")),
                ('waives_monthly', models.BooleanField(default=True)),
                ('waives_one_time', models.BooleanField(default=True, verbose_name='waives one-time and order charges')),
                ('tariff', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='promotions', to='tariffs.tariff')),
            ],
            options={
                'ordering': ['-offered_from'],
            },
        ),
        migrations.AddField(
            model_name='filing',
            name='tariff',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='filings', to='tariffs.tariff'),
        ),
        migrations.AddConstraint(
            model_name='exchange',
            constraint=models.UniqueConstraint(fields=('state', 'name'), name='exchange_name'),
        ),
        migrations.AddConstraint(
            model_name='item',
            constraint=models.UniqueConstraint(fields=('filing', 'code'), name='item_slot'),
        ),
        migrations.AddConstraint(
            model_name='rate',
            constraint=models.UniqueConstraint(fields=('filing', 'item_code', 'element', 'customer_class', 'territory', 'exchange', 'from_miles'), name='rate_slot'),
        ),
        migrations.AddConstraint(
            model_name='rule',
            constraint=models.UniqueConstraint(fields=('filing', 'name'), name='rule_slot'),
        ),
        migrations.AddConstraint(
            model_name='surcharge',
            constraint=models.UniqueConstraint(fields=('filing', 'code'), name='surcharge_slot'),
        ),
        migrations.AddConstraint(
            model_name='filing',
            constraint=models.UniqueConstraint(fields=('tariff', 'key'), name='filing_key'),
        ),
        migrations.AddConstraint(
            model_name='filing',
            constraint=models.UniqueConstraint(fields=('tariff', 'serial'), name='filing_serial'),
        ),
    ]
