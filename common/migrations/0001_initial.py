import common.clock
import django.core.serializers.json
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Counter',
            fields=[
                ('name', models.CharField(max_length=80, primary_key=True, serialize=False)),
                ('last', models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('task', models.CharField(max_length=120)),
                ('arguments', models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('started_by', models.CharField(max_length=254)),
                ('user_id', models.BigIntegerField(blank=True, null=True)),
                ('state', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], db_index=True, default='queued', max_length=10)),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
                ('done', models.BigIntegerField(default=0)),
                ('total', models.BigIntegerField(default=0)),
                ('result', models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('error', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(default=common.clock.now)),
                ('heartbeat_at', models.DateTimeField(default=common.clock.now)),
            ],
        ),
        migrations.CreateModel(
            name='AuditEvent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(db_index=True, default=common.clock.now)),
                ('actor', models.CharField(max_length=254)),
                ('user_id', models.BigIntegerField(blank=True, null=True)),
                ('action', models.CharField(max_length=60)),
                ('summary', models.TextField()),
                ('subject_type', models.CharField(blank=True, max_length=60)),
                ('subject_id', models.BigIntegerField(blank=True, null=True)),
                ('account_id', models.BigIntegerField(blank=True, db_index=True, null=True)),
                ('changes', models.JSONField(blank=True, default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
            ],
            options={
                'ordering': ['-at', '-id'],
                'permissions': [('view_accounts', 'May see accounts, orders and bills'), ('take_orders', 'May keep accounts, orders, numbers and tickets'), ('override_rules', 'May override a tariff rule or waive a charge'), ('view_calls', 'May see call detail'), ('import_calls', 'May import call records'), ('rerate_calls', 'May set up call sources, and re-rate or back out calls'), ('run_bills', 'May run and release bills'), ('post_payments', 'May record payments, deposits, disputes and small credits'), ('keep_books', 'May handle bank files, returns, refunds, voids and collections'), ('approve', 'May approve large credits, write-offs and suspensions'), ('view_reports', 'May see financial reports'), ('edit_tariffs', 'May draft filings and keep reference data'), ('publish_filings', 'May publish filings'), ('administer', 'May manage staff, company details and the audit trail')],
                'indexes': [models.Index(fields=['subject_type', 'subject_id'], name='common_audi_subject_5cd336_idx')],
            },
        ),
        migrations.CreateModel(
            name='Mail',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=200, unique=True)),
                ('account_id', models.BigIntegerField(blank=True, db_index=True, null=True)),
                ('sender_name', models.CharField(blank=True, max_length=200)),
                ('to', models.JSONField()),
                ('reply_to', models.CharField(blank=True, max_length=254)),
                ('subject', models.CharField(max_length=250)),
                ('text', models.TextField(blank=True)),
                ('html', models.TextField(blank=True)),
                ('attachments', models.JSONField(blank=True, default=dict)),
                ('secret', models.BooleanField(default=False)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('sent', 'Sent'), ('failed', 'Failed')], default='waiting', max_length=10)),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
                ('error', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(default=common.clock.now)),
                ('due_at', models.DateTimeField(default=common.clock.now)),
                ('sent_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'verbose_name_plural': 'mail',
                'indexes': [models.Index(fields=['state', 'due_at'], name='common_mail_state_44b28b_idx')],
            },
        ),
    ]
