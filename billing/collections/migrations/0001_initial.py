import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('charges', '0001_initial'),
        ('customers', '0001_initial'),
        ('invoices', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CollectionCase',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('stage', models.CharField(choices=[('reminded', 'Reminded'), ('notice_due', 'Notice to send'), ('serving', 'Notice to serve'), ('waiting', 'Notice period'), ('approval', 'Awaiting approval'), ('plan', 'Payment plan'), ('suspended', 'Suspended'), ('to_restore', 'To restore'), ('no_service', 'Service ended'), ('agency', 'With an agency'), ('closed', 'Closed')], db_index=True, default='reminded', max_length=12)),
                ('opened_on', models.DateField()),
                ('closed_on', models.DateField(blank=True, null=True)),
                ('overdue_cents', models.BigIntegerField(help_text='At the latest review.', verbose_name='past due')),
                ('suspended', models.CharField(blank=True, choices=[('service', 'Service'), ('toll', 'Long distance')], max_length=8)),
                ('agency', models.CharField(blank=True, max_length=200)),
                ('assigned_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='collection_cases', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='LateChargeWaiver',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('waived_by', models.CharField(max_length=254)),
                ('reason', models.TextField()),
                ('charge', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='waiver', to='charges.onetimecharge')),
            ],
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('scope', models.CharField(choices=[('service', 'Service'), ('toll', 'Long distance')], max_length=8)),
                ('cents', models.BigIntegerField(help_text='What must be paid to keep the service.')),
                ('covers_through', models.DateField(help_text='The date of the latest bill that it demands.')),
                ('last_entry_id', models.BigIntegerField(help_text='Later payments count toward it.')),
                ('method', models.CharField(choices=[('mail', 'Ordinary mail'), ('personal', 'In person'), ('registered', 'Registered letter')], max_length=12)),
                ('issued_on', models.DateField()),
                ('issued_by', models.CharField(max_length=254)),
                ('served_on', models.DateField(blank=True, null=True)),
                ('pay_by', models.DateField(help_text='The last day of the waiting period.')),
                ('section', models.CharField(max_length=120)),
                ('pdf', models.FileField(upload_to='notices/')),
                ('case', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='notices', to='collections.collectioncase')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='collectioncase',
            name='notice',
            field=models.ForeignKey(blank=True, help_text='The notice that is in force.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='collections.notice'),
        ),
        migrations.CreateModel(
            name='PaymentPlan',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('active', 'Active'), ('kept', 'Kept'), ('broken', 'Broken'), ('cancelled', 'Canceled')], default='active', max_length=10)),
                ('cents', models.BigIntegerField()),
                ('agreed_on', models.DateField()),
                ('agreed_by', models.CharField(max_length=254)),
                ('case', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='plans', to='collections.collectioncase')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Instalment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('due_on', models.DateField()),
                ('cents', models.BigIntegerField()),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='instalments', to='collections.paymentplan')),
            ],
            options={
                'ordering': ['due_on'],
            },
        ),
        migrations.CreateModel(
            name='Dispute',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('billing', 'Billing error'), ('card_fraud', 'Card fraud')], default='billing', max_length=12)),
                ('state', models.CharField(choices=[('open', 'Open'), ('credited', 'Credited'), ('declined', 'Declined'), ('withdrawn', 'Withdrawn')], db_index=True, default='open', max_length=10)),
                ('cents', models.BigIntegerField(verbose_name='amount')),
                ('after_report_cents', models.PositiveBigIntegerField(default=0, help_text='For card fraud: the part charged after the card was reported.')),
                ('reason', models.TextField(max_length=2000)),
                ('opened_on', models.DateField()),
                ('opened_by', models.CharField(max_length=254)),
                ('closed_on', models.DateField(blank=True, null=True)),
                ('closed_by', models.CharField(blank=True, max_length=254)),
                ('answer', models.TextField(blank=True)),
                ('credited_cents', models.PositiveBigIntegerField(default=0, help_text='Without its taxes.')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='disputes', to='customers.account')),
                ('credit_note', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='dispute', to='invoices.creditnote')),
                ('invoice', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='disputes', to='invoices.invoice')),
                ('line', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='invoices.invoiceline')),
            ],
            options={
                'ordering': ['-id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('cents__gt', 0)), name='dispute_is_positive')],
            },
        ),
        migrations.AddConstraint(
            model_name='collectioncase',
            constraint=models.UniqueConstraint(condition=models.Q(('closed_on', None)), fields=('account',), name='one_open_case'),
        ),
        migrations.AddConstraint(
            model_name='paymentplan',
            constraint=models.UniqueConstraint(condition=models.Q(('state', 'active')), fields=('case',), name='one_active_plan'),
        ),
    ]
