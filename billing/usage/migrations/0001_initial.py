import common.clock
import django.db.models.deletion
import django.db.models.expressions
import django.db.models.functions.comparison
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('common', '0001_initial'),
        ('customers', '0001_initial'),
        ('inventory', '0001_initial'),
        ('invoices', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CallRating',
            fields=[
                ('id', models.BigIntegerField(primary_key=True, serialize=False)),
                ('outcome', models.CharField(choices=[('rated', 'Rated'), ('free', 'Free'), ('held', 'Held')], max_length=5)),
                ('kind', models.CharField(blank=True, choices=[('local', 'Local'), ('intralata', 'IntraLATA toll'), ('intrastate', 'Intrastate'), ('interstate', 'Interstate'), ('international', 'International'), ('toll_free_in', 'Inbound toll-free'), ('directory', 'Directory assistance'), ('national_directory', 'National directory assistance'), ('card', 'Calling card'), ('conference', 'Conference'), ('feature', 'Per-use feature'), ('operator', 'Operator service'), ('toll_free_out', 'Outgoing toll-free'), ('service', 'Service code'), ('incoming', 'Incoming')], max_length=20)),
                ('hold', models.CharField(blank=True, choices=[('number', 'Unknown number'), ('exchange', 'Unknown exchange'), ('destination', 'Unknown destination'), ('rate', 'No rate')], max_length=20)),
                ('description', models.TextField(help_text="The item's name, or why the call is free or held.")),
                ('basket', models.CharField(blank=True, max_length=12)),
                ('terms', models.JSONField(help_text='Every field of the rating, with its prices as text.')),
            ],
        ),
        migrations.CreateModel(
            name='Statement',
            fields=[
                ('invoice', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='+', serialize=False, to='invoices.invoice')),
                ('first_day', models.DateField()),
                ('until', models.DateField(help_text='The first day whose calls were left for a later bill.')),
                ('last_call_id', models.BigIntegerField()),
                ('previous_until', models.DateField(null=True)),
                ('previous_last_call_id', models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name='Batch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200, verbose_name='file')),
                ('path', models.CharField(blank=True, help_text='The kept copy, in storage.', max_length=300)),
                ('format', models.CharField(blank=True, choices=[('asterisk', 'Asterisk Master.csv'), ('freeswitch', 'FreeSWITCH Master.csv'), ('csv', 'CSV or Excel with a header row'), ('emi', 'EMI category 11 (carrier access)')], max_length=12)),
                ('time_zone', models.CharField(blank=True, max_length=60)),
                ('mapping', models.JSONField(blank=True, default=dict)),
                ('state', models.CharField(choices=[('importing', 'Importing'), ('done', 'Done'), ('failed', 'Failed'), ('backed_out', 'Backed out')], db_index=True, default='importing', max_length=10)),
                ('reason', models.TextField(blank=True, help_text='Why it failed or was backed out.')),
                ('created_at', models.DateTimeField(default=common.clock.now)),
                ('created_by', models.CharField(max_length=254)),
                ('rows', models.BigIntegerField(default=0)),
                ('rated', models.BigIntegerField(default=0)),
                ('free', models.BigIntegerField(default=0)),
                ('unanswered', models.BigIntegerField(default=0)),
                ('duplicate', models.BigIntegerField(default=0)),
                ('held', models.BigIntegerField(default=0)),
                ('rejected', models.BigIntegerField(default=0)),
                ('first_started', models.BigIntegerField(blank=True, null=True)),
                ('last_started', models.BigIntegerField(blank=True, null=True)),
                ('alerts_checked', models.BooleanField(default=False)),
                ('job', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='common.job')),
                ('repeats', models.ManyToManyField(blank=True, help_text="The batches that already held this one's duplicates.", related_name='repeated_by', to='usage.batch')),
            ],
            options={
                'verbose_name_plural': 'batches',
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='RejectedRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('line', models.BigIntegerField()),
                ('reason', models.TextField()),
                ('text', models.TextField(verbose_name='row')),
                ('batch', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rejected_rows', to='usage.batch')),
            ],
            options={
                'ordering': ['line'],
            },
        ),
        migrations.CreateModel(
            name='Source',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=80, unique=True)),
                ('format', models.CharField(choices=[('asterisk', 'Asterisk Master.csv'), ('freeswitch', 'FreeSWITCH Master.csv'), ('csv', 'CSV or Excel with a header row'), ('emi', 'EMI category 11 (carrier access)')], max_length=12)),
                ('time_zone', models.CharField(help_text='The zone of the times in its files.', max_length=60)),
                ('mapping', models.JSONField(blank=True, default=dict)),
                ('folder', models.SlugField(blank=True, db_index=False, max_length=60, verbose_name='watched folder')),
                ('is_default', models.BooleanField(default=False, editable=False)),
            ],
            options={
                'ordering': ['name'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('is_default', True)), fields=('format',), name='one_default_source'), models.UniqueConstraint(condition=models.Q(('folder', ''), _negated=True), fields=('folder',), name='one_source_a_folder')],
            },
        ),
        migrations.AddField(
            model_name='batch',
            name='source',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='batches', to='usage.source'),
        ),
        migrations.CreateModel(
            name='TollAlert',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.DateField()),
                ('cents', models.BigIntegerField(verbose_name='toll')),
                ('limit_cents', models.BigIntegerField(verbose_name='limit')),
                ('cleared_by', models.CharField(blank=True, max_length=254)),
                ('note', models.TextField(blank=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='toll_alerts', to='customers.account')),
                ('line', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
            ],
            options={
                'ordering': ['-day', '-id'],
            },
        ),
        migrations.CreateModel(
            name='TollLimit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cents', models.PositiveBigIntegerField()),
                ('notify', models.EmailField(blank=True, help_text='Who on the staff is told.', max_length=254)),
                ('account', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.account')),
            ],
        ),
        migrations.CreateModel(
            name='Call',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('started', models.BigIntegerField(help_text='Unix time.')),
                ('from_number', models.CharField(max_length=80, verbose_name='from')),
                ('to_number', models.CharField(help_text='Or the item, for a bare use.', max_length=80, verbose_name='to')),
                ('seconds', models.IntegerField()),
                ('ring_seconds', models.IntegerField()),
                ('quantity', models.IntegerField()),
                ('account_code', models.CharField(max_length=60)),
                ('extras', models.TextField(help_text='`Extras` as JSON, for the few calls that have any.')),
                ('number', models.CharField(help_text='The number whose holder would pay.', max_length=80)),
                ('day', models.DateField(help_text="In the time zone of the line's location.")),
                ('period', models.DateField(null=True)),
                ('outcome', models.CharField(choices=[('rated', 'Rated'), ('free', 'Free'), ('held', 'Held')], max_length=5)),
                ('billable_seconds', models.BigIntegerField()),
                ('micros', models.BigIntegerField(help_text='Millionths of a dollar before allowances, for display. Bills sum the seconds.')),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='customers.account')),
                ('batch', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='usage.batch')),
                ('line', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='inventory.service')),
                ('rating', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='usage.callrating')),
            ],
            options={
                'indexes': [models.Index(fields=['account', 'day'], name='call_account'), models.Index(fields=['number', 'day'], name='call_number'), models.Index(condition=models.Q(('outcome', 'held')), fields=['id'], name='call_held')],
                'constraints': [models.UniqueConstraint(fields=('started', 'from_number', 'to_number', 'seconds'), name='call_once')],
            },
        ),
        migrations.CreateModel(
            name='InternationalRate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('prefix', models.CharField(help_text='From the country code on, without 011.', max_length=15)),
                ('destination', models.CharField(max_length=120)),
                ('per_minute', models.DecimalField(decimal_places=7, max_digits=12)),
                ('effective_on', models.DateField(verbose_name='effective date')),
                ('tariff', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.tariff')),
            ],
            options={
                'ordering': ['tariff_id', 'prefix', '-effective_on'],
                'constraints': [models.UniqueConstraint(fields=('tariff', 'prefix', 'effective_on'), name='international_rate_day')],
            },
        ),
        migrations.CreateModel(
            name='RatingBasis',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('period', models.DateField()),
                ('digest', models.BigIntegerField(help_text='Zero when the calls were not all rated alike.')),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='customers.account')),
            ],
            options={
                'verbose_name_plural': 'rating bases',
                'constraints': [models.UniqueConstraint(fields=('account', 'period'), name='one_basis')],
            },
        ),
        migrations.CreateModel(
            name='RetiredCall',
            fields=[
                ('started', models.BigIntegerField(help_text='Unix time.')),
                ('from_number', models.CharField(max_length=80, verbose_name='from')),
                ('to_number', models.CharField(help_text='Or the item, for a bare use.', max_length=80, verbose_name='to')),
                ('seconds', models.IntegerField()),
                ('ring_seconds', models.IntegerField()),
                ('quantity', models.IntegerField()),
                ('account_code', models.CharField(max_length=60)),
                ('extras', models.TextField(help_text='`Extras` as JSON, for the few calls that have any.')),
                ('number', models.CharField(help_text='The number whose holder would pay.', max_length=80)),
                ('day', models.DateField(help_text="In the time zone of the line's location.")),
                ('period', models.DateField(null=True)),
                ('outcome', models.CharField(choices=[('rated', 'Rated'), ('free', 'Free'), ('held', 'Held')], max_length=5)),
                ('billable_seconds', models.BigIntegerField()),
                ('micros', models.BigIntegerField(help_text='Millionths of a dollar before allowances, for display. Bills sum the seconds.')),
                ('id', models.BigIntegerField(primary_key=True, serialize=False)),
                ('last_invoice_id', models.BigIntegerField(help_text="The account's last bill at the time.")),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='customers.account')),
                ('batch', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='usage.batch')),
                ('line', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='inventory.service')),
                ('rating', models.ForeignKey(db_constraint=False, db_index=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='usage.callrating')),
            ],
            options={
                'indexes': [models.Index(fields=['account', 'day'], name='retired_call_account')],
            },
        ),
        migrations.AddConstraint(
            model_name='batch',
            constraint=models.CheckConstraint(condition=models.Q(('rows', django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(django.db.models.expressions.CombinedExpression(models.F('rated'), '+', models.F('free')), '+', models.F('unanswered')), '+', models.F('duplicate')), '+', models.F('held')), '+', models.F('rejected')))), name='batch_adds_up'),
        ),
        migrations.AddConstraint(
            model_name='tollalert',
            constraint=models.UniqueConstraint(fields=('line', 'day'), name='one_alert_a_day'),
        ),
        migrations.AddConstraint(
            model_name='tolllimit',
            constraint=models.UniqueConstraint(django.db.models.functions.comparison.Coalesce('account', 0, output_field=models.BigIntegerField()), name='one_toll_limit'),
        ),
    ]
