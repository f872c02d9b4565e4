import common.clock
import common.searching
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Customer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('credit_standing', models.CharField(choices=[('unknown', 'Not established'), ('good', 'Good'), ('doubtful', 'Doubtful')], default='unknown', max_length=10)),
                ('is_made_up', models.BooleanField(default=False, help_text='A demo customer.')),
            ],
        ),
        migrations.CreateModel(
            name='Account',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=20, unique=True)),
                ('customer_class', models.CharField(choices=[('business', 'Business'), ('residence', 'Residence'), ('government', 'Government'), ('carrier', 'Carrier')], max_length=12, verbose_name='class')),
                ('name', models.CharField(max_length=200, verbose_name='billing name')),
                ('billing_address', models.TextField()),
                ('notice_address', models.TextField(blank=True, help_text='If not the billing address.')),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('delivery', models.CharField(choices=[('electronic', 'Electronic'), ('paper', 'Paper')], max_length=10, verbose_name='bills')),
                ('opened_on', models.DateField()),
                ('bill_day', models.PositiveSmallIntegerField()),
                ('carrier_code', models.CharField(blank=True, max_length=4, verbose_name='CIC')),
                ('caller_password', models.CharField(blank=True, editable=False, max_length=128)),
                ('usage_billed_from', models.DateField(blank=True, help_text='Earlier calls were billed by the previous system.', null=True)),
                ('history_starts_on', models.DateField(editable=False, null=True)),
                ('recheck_from', models.DateField(editable=False, null=True)),
                ('name_words', common.searching.WordsField('name', db_default='', editable=False)),
                ('address_words', common.searching.WordsField('billing_address', db_default='', editable=False)),
                ('tariff', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='accounts', to='tariffs.tariff')),
                ('customer', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='accounts', to='customers.customer')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='AddressOfRecord',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('postal', models.TextField()),
                ('given_on', models.DateField()),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='addresses_of_record', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Application',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200, verbose_name='business name')),
                ('contact_name', models.CharField(max_length=200)),
                ('email', models.EmailField(max_length=254)),
                ('phone', models.CharField(max_length=10)),
                ('street', models.CharField(max_length=200)),
                ('city', models.CharField(max_length=120)),
                ('zip_code', models.CharField(max_length=10, verbose_name='ZIP code')),
                ('needs', models.TextField(blank=True)),
                ('source', models.CharField(blank=True, help_text='A digest, for the rate limit.', max_length=64)),
                ('received_at', models.DateTimeField(default=common.clock.now)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('approved', 'Approved'), ('declined', 'Declined')], db_index=True, default='waiting', max_length=10)),
                ('reason', models.TextField(blank=True)),
                ('account', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, to='customers.account')),
                ('tariff', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.tariff')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Contact',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('role', models.CharField(blank=True, max_length=120)),
                ('phone', models.CharField(blank=True, db_index=True, max_length=10)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='contacts', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Contract',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reference', models.CharField(max_length=60)),
                ('section', models.CharField(help_text='The tariff paragraph that allows it.', max_length=120)),
                ('starts_on', models.DateField()),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='contracts', to='customers.account')),
            ],
            options={
                'ordering': ['-starts_on'],
            },
        ),
        migrations.CreateModel(
            name='Letter',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('address', models.TextField()),
                ('text', models.TextField()),
                ('written_on', models.DateField()),
                ('mailed_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='letters', to='customers.account')),
            ],
        ),
        migrations.CreateModel(
            name='Location',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(blank=True, help_text='Such as “Head office”.', max_length=120)),
                ('street', models.CharField(max_length=200)),
                ('city', models.CharField(max_length=120)),
                ('county', models.CharField(blank=True, max_length=120)),
                ('state', models.CharField(max_length=2)),
                ('zip_code', models.CharField(max_length=10, verbose_name='ZIP code')),
                ('territory', models.CharField(blank=True, max_length=60)),
                ('time_zone', models.CharField(default='America/New_York', max_length=60)),
                ('address_words', common.searching.WordsField('name', 'street', 'city', 'state', 'zip_code', db_default='', editable=False)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='locations', to='customers.account')),
                ('exchange', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, to='tariffs.exchange')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='SurchargeChoice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('surcharge_code', models.SlugField(max_length=60)),
                ('kind', models.CharField(choices=[('exempt', 'Exempt'), ('refused', 'Refused'), ('gift', 'Monthly gift')], max_length=10)),
                ('certificate', models.CharField(blank=True, max_length=120)),
                ('gift_cents', models.PositiveIntegerField(default=0)),
                ('starts_on', models.DateField()),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='surcharge_choices', to='customers.account')),
            ],
            options={
                'ordering': ['-starts_on'],
            },
        ),
        migrations.CreateModel(
            name='TariffInUse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('surcharges_reviewed_on', models.DateField(blank=True, null=True)),
                ('tariff', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='in_use', to='tariffs.tariff')),
            ],
        ),
        migrations.CreateModel(
            name='ContractPrice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item_code', models.SlugField(max_length=60)),
                ('element', models.CharField(choices=[('monthly', 'per month'), ('one_time', 'one time'), ('added_later', 'when added to a working line'), ('additional', 'each further period'), ('per_use', 'per use'), ('use_cap', 'monthly cap on uses'), ('per_call', 'per call'), ('first_minute', 'first minute'), ('per_minute', 'per minute'), ('payphone', 'per payphone call')], default='monthly', max_length=20)),
                ('amount', models.DecimalField(blank=True, decimal_places=7, max_digits=14, null=True)),
                ('discount_percent', models.DecimalField(blank=True, decimal_places=2, max_digits=5, null=True)),
                ('minimum_quantity', models.PositiveIntegerField(default=0)),
                ('minimum_term_months', models.PositiveSmallIntegerField(default=0)),
                ('contract', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='prices', to='customers.contract')),
            ],
            options={
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('amount__isnull', False), ('discount_percent__isnull', True)), models.Q(('amount__isnull', True), ('discount_percent__gt', 0), ('discount_percent__lte', 100)), _connector='OR'), name='contract_price_or_discount', violation_error_message='Give a price or a discount of up to 100%, not both.')],
            },
        ),
    ]
