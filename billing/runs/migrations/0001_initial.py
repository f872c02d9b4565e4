import common.clock
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('invoices', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CycleSettings',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('start_automatically', models.BooleanField(default=True, help_text='Missed runs are caught up.', verbose_name='start each run on its bill day')),
                ('start_hour', models.PositiveSmallIntegerField(default=6, help_text='0 to 23. Leave time for the last day’s call files.', validators=[django.core.validators.MaxValueValidator(23)], verbose_name='hour to start')),
                ('release_automatically', models.BooleanField(default=False, help_text='As soon as a run finishes.', verbose_name='release bills without a review')),
                ('swing_percent', models.PositiveSmallIntegerField(default=25, verbose_name='a large swing, in percent')),
                ('swing_cents', models.PositiveIntegerField(default=2500, verbose_name='and at least')),
                ('watched_since', models.DateField(editable=False, help_text='The day that beat first found an account to bill.', null=True)),
            ],
            options={
                'verbose_name_plural': 'cycle settings',
            },
        ),
        migrations.CreateModel(
            name='BillRun',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('bill_date', models.DateField()),
                ('is_preview', models.BooleanField(default=False)),
                ('release_when_done', models.BooleanField(default=False)),
                ('started_by', models.CharField(max_length=254)),
                ('started_at', models.DateTimeField(default=common.clock.now)),
                ('progressed_at', models.DateTimeField(default=common.clock.now)),
                ('finished_at', models.DateTimeField(blank=True, null=True)),
                ('publishing_at', models.DateTimeField(blank=True, help_text='While PDFs or mail are owed: when they last progressed.', null=True)),
            ],
            options={
                'ordering': ['-bill_date', '-id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('is_preview', False)), fields=('bill_date',), name='one_run_a_day')],
            },
        ),
        migrations.CreateModel(
            name='RunAccount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('billed', 'Billed'), ('previewed', 'Previewed'), ('nothing_due', 'Nothing to bill'), ('held', 'Held')], default='waiting', max_length=12)),
                ('reason', models.TextField(blank=True)),
                ('new_charges', models.BigIntegerField(default=0)),
                ('last_new_charges', models.BigIntegerField(blank=True, null=True)),
                ('account', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.account')),
                ('invoice', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='invoices.invoice')),
                ('run', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='accounts', to='runs.billrun')),
            ],
            options={
                'ordering': ['account_id'],
                'constraints': [models.UniqueConstraint(fields=('run', 'account'), name='run_account_once')],
            },
        ),
    ]
