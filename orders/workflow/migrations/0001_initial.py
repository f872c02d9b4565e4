import common.clock
import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Order',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('new', 'New service'), ('add', 'Add service'), ('change', 'Change service'), ('move', 'Move'), ('number_change', 'Number change'), ('transfer', 'Transfer'), ('suspend', 'Suspend'), ('restore', 'Restore'), ('disconnect', 'Disconnect'), ('record', 'Record or fee')], max_length=14)),
                ('source', models.CharField(choices=[('desk', 'Desk'), ('customer', 'Customer'), ('carrier', 'Carrier'), ('collections', 'Collections')], default='desk', max_length=12)),
                ('state', models.CharField(choices=[('draft', 'Draft'), ('submitted', 'Submitted'), ('accepted', 'Accepted'), ('confirmed', 'Confirmed'), ('completed', 'Completed'), ('held', 'Held'), ('rejected', 'Rejected'), ('cancelled', 'Canceled')], db_index=True, default='draft', max_length=10)),
                ('held_from', models.CharField(blank=True, choices=[('draft', 'Draft'), ('submitted', 'Submitted'), ('accepted', 'Accepted'), ('confirmed', 'Confirmed'), ('completed', 'Completed'), ('held', 'Held'), ('rejected', 'Rejected'), ('cancelled', 'Canceled')], max_length=10)),
                ('effective_on', models.DateField(help_text='The first day of what is added; the last of what is removed.', verbose_name='service date')),
                ('term_months', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(240)])),
                ('instalment_months', models.PositiveSmallIntegerField(default=0, help_text='Bills to spread the charges over, where allowed.', verbose_name='installments')),
                ('notice_on', models.DateField(blank=True, help_text='When the customer gave notice.', null=True)),
                ('note', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(default=common.clock.now)),
                ('created_by', models.CharField(max_length=254)),
                ('authorised_by', models.CharField(blank=True, max_length=200, verbose_name='authorized by')),
                ('authorised_at', models.DateTimeField(blank=True, null=True)),
                ('signed_quote', models.JSONField(blank=True, default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('completed_at', models.DateTimeField(blank=True, null=True)),
                ('override_reason', models.TextField(blank=True, help_text='Set by a supervisor: notice periods and waiting rules are lifted.')),
                ('waive_charges_reason', models.TextField(blank=True)),
                ('waive_termination_reason', models.TextField(blank=True)),
                ('for_cause', models.BooleanField(default=False, help_text='The company is ending the service.')),
                ('deposit_required_cents', models.PositiveBigIntegerField(default=0)),
                ('deposit_received_cents', models.PositiveBigIntegerField(default=0)),
                ('advance_required_cents', models.PositiveBigIntegerField(default=0)),
                ('advance_received_cents', models.PositiveBigIntegerField(default=0)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='orders', to='customers.account')),
                ('to_account', models.ForeignKey(blank=True, help_text='The account that takes over the services of a transfer.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='transfers_in', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Footprint',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('before', models.JSONField(help_text='Changed rows by table and id. Null marks a new one.')),
                ('after', models.JSONField(help_text='The lines that it touched, with all that is on them.')),
                ('order', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='footprint', to='workflow.order')),
            ],
        ),
        migrations.CreateModel(
            name='OrderLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('action', models.CharField(choices=[('add', 'Add'), ('remove', 'Remove'), ('change_type', 'Change type'), ('quantity', 'Change quantity'), ('term', 'Sign a term'), ('keep', 'Keep after trial'), ('move', 'Move'), ('renumber', 'Change number'), ('transfer', 'Transfer'), ('suspend', 'Suspend'), ('restore', 'Restore'), ('record', 'Record change'), ('fee', 'Fee')], max_length=14)),
                ('item_code', models.SlugField(blank=True, db_index=False, max_length=60)),
                ('name', models.CharField(max_length=120)),
                ('quantity', models.PositiveIntegerField(default=1, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(10000)])),
                ('number', models.CharField(blank=True, help_text="A line's number, a block's first, or a circuit id.", max_length=53)),
                ('number_choice', models.CharField(blank=True, choices=[('custom_number', 'Chosen by the customer'), ('vanity_number', 'Vanity number')], max_length=14)),
                ('miles', models.PositiveIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(10000)])),
                ('certificate', models.CharField(blank=True, max_length=120)),
                ('details', models.JSONField(blank=True, default=dict)),
                ('location', models.ForeignKey(help_text='Where the work is; for a move or transfer, where the service goes.', on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.location')),
                ('order', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='workflow.order')),
                ('parent', models.ForeignKey(blank=True, help_text='The new line on this order that an addition goes on.', null=True, on_delete=django.db.models.deletion.CASCADE, related_name='children', to='workflow.orderline')),
                ('promotion', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, to='tariffs.promotion')),
                ('result', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
                ('service', models.ForeignKey(blank=True, help_text='What is acted on; for an addition, the working line that it goes on.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='order_lines', to='inventory.service')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
