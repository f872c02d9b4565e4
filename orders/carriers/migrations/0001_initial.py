import common.clock
import common.encryption
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.PositiveSmallIntegerField()),
                ('kind', models.CharField(choices=[('acknowledgment', 'Acknowledgment'), ('reject', 'Rejection'), ('foc', 'Firm order confirmation'), ('jeopardy', 'Jeopardy'), ('completion', 'Completion'), ('cancellation', 'Cancellation'), ('loss', 'Loss notice')], max_length=14)),
                ('code', models.CharField(blank=True, max_length=20)),
                ('field', models.CharField(blank=True, help_text='The field that failed.', max_length=30)),
                ('is_our_delay', models.BooleanField(default=False)),
                ('text', models.TextField()),
                ('sent_at', models.DateTimeField(default=common.clock.now)),
                ('sent_by', models.CharField(max_length=254)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='PiuReport',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('percent', models.PositiveSmallIntegerField(validators=[django.core.validators.MaxValueValidator(100)], verbose_name='PIU')),
                ('effective_on', models.DateField()),
                ('source', models.CharField(choices=[('order', 'With an order'), ('report', 'Reported'), ('estimate', 'Our estimate')], max_length=8)),
                ('reported_on', models.DateField()),
                ('reported_by', models.CharField(max_length=254)),
            ],
            options={
                'ordering': ['effective_on', 'id'],
            },
        ),
        migrations.CreateModel(
            name='PortPasscode',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=128)),
            ],
        ),
        migrations.CreateModel(
            name='Reason',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('reject', 'Rejection'), ('jeopardy', 'Jeopardy')], max_length=8)),
                ('code', models.CharField(max_length=20, validators=[django.core.validators.RegexValidator('^[A-Z0-9-]+\\Z', 'Use letters, digits and hyphens.')])),
                ('field', models.CharField(blank=True, max_length=30)),
                ('text', models.CharField(max_length=300)),
                ('is_our_delay', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='RequestedNumber',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(db_index=True, max_length=53)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Version',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveSmallIntegerField()),
                ('sup', models.CharField(blank=True, choices=[('', 'First request'), ('1', 'SUP 1: cancel'), ('2', 'SUP 2: new due date'), ('3', 'SUP 3: other change'), ('4', 'SUP 4: correction before confirmation')], max_length=1)),
                ('content', models.JSONField()),
                ('sent_at', models.DateTimeField(default=common.clock.now)),
                ('sent_by', models.CharField(max_length=254)),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='CarrierRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('port_out', 'Port-out'), ('port_in', 'Port-in'), ('access', 'ASR')], max_length=8)),
                ('pon', models.CharField(db_index=True, max_length=16, validators=[django.core.validators.RegexValidator('^[A-Z0-9][A-Z0-9-]*\\Z', 'Use letters, digits and hyphens.')], verbose_name='PON')),
                ('is_pon_reused', models.BooleanField(default=False, help_text='A later request has its PON.')),
                ('version', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(99)])),
                ('state', models.CharField(choices=[('pending', 'Awaiting FOC'), ('rejected', 'Rejected'), ('confirmed', 'Confirmed'), ('jeopardy', 'In jeopardy'), ('completed', 'Completed'), ('cancelled', 'Canceled')], db_index=True, default='pending', max_length=10)),
                ('summary', models.CharField(blank=True, max_length=200)),
                ('received_at', models.DateTimeField(default=common.clock.now)),
                ('is_manual', models.BooleanField(default=False, help_text='Staff keyed it in.')),
                ('is_simple', models.BooleanField(default=False)),
                ('lines_billed', models.PositiveIntegerField(default=0)),
                ('desired_on', models.DateField(verbose_name='desired due date')),
                ('standard_on', models.DateField(blank=True, help_text="Its standard interval's end.", null=True)),
                ('foc_due_at', models.DateTimeField(blank=True, null=True)),
                ('committed_on', models.DateField(blank=True, help_text="The latest FOC's date.", null=True)),
                ('original_on', models.DateField(blank=True, help_text="The first FOC's date, moved only by our own delays.", null=True)),
                ('closed_on', models.DateField(blank=True, null=True)),
                ('passcode', common.encryption.EncryptedTextField(blank=True, help_text="An open port-in's, for the other carrier.")),
                ('account', models.ForeignKey(help_text='Who sent it; for a port-in, the customer that it is sent for.', on_delete=django.db.models.deletion.PROTECT, related_name='carrier_requests', to='customers.account')),
                ('end_user', models.ForeignKey(blank=True, help_text='The customer that a port-out would take. Never shown to the carrier.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='port_outs', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
    ]
