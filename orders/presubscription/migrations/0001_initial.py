import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='LongDistanceCarrier',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=4, unique=True, validators=[django.core.validators.RegexValidator('^[0-9]{4}\\Z', 'Four digits.')], verbose_name='CIC')),
                ('name', models.CharField(max_length=120)),
                ('phone', models.CharField(blank=True, max_length=10, verbose_name='customer service number')),
                ('offers_intralata', models.BooleanField(default=True, verbose_name='takes intraLATA customers')),
                ('offers_interlata', models.BooleanField(default=True, verbose_name='takes interLATA customers')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='CarrierChange',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('method', models.CharField(blank=True, choices=[('letter', 'Signed letter of agency'), ('e_signed', 'Electronically signed letter'), ('automated_call', 'Automated toll-free call from the line'), ('third_party', 'Recorded by an independent third party'), ('carrier', 'Verified by the carrier that sent the order')], max_length=14)),
                ('authorised_by', models.CharField(max_length=200, verbose_name='authorized by')),
                ('authorised_on', models.DateField(verbose_name='authorized on')),
                ('reference', models.CharField(blank=True, max_length=200)),
                ('recorded_by', models.CharField(max_length=254)),
                ('kind', models.CharField(choices=[('choice', 'Carrier change'), ('switch_back', 'Switch-back'), ('restored', 'Switch-back after a dispute'), ('moved_in', 'From the previous system')], default='choice', max_length=12)),
                ('effective_on', models.DateField()),
                ('billing_name', models.CharField(max_length=200)),
                ('billing_address', models.TextField()),
                ('disputed_on', models.DateField(blank=True, null=True)),
                ('cancelled_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='carrier_changes', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='CarrierChoice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=10)),
                ('scope', models.CharField(choices=[('local', 'Local service'), ('intralata', 'IntraLATA toll'), ('interlata', 'InterLATA toll')], max_length=10)),
                ('carrier', models.CharField(help_text='A CIC, `ours` or `none`.', max_length=4)),
                ('previous', models.CharField(max_length=4)),
                ('change', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='choices', to='presubscription.carrierchange')),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='HuntGroup',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=80)),
                ('pattern', models.CharField(choices=[('sequential', 'Sequential: stops at the last line'), ('circular', 'Circular: goes round to the first')], default='sequential', max_length=10)),
                ('location', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='hunt_groups', to='customers.location')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Freeze',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('method', models.CharField(blank=True, choices=[('letter', 'Signed letter of agency'), ('e_signed', 'Electronically signed letter'), ('automated_call', 'Automated toll-free call from the line'), ('third_party', 'Recorded by an independent third party'), ('carrier', 'Verified by the carrier that sent the order')], max_length=14)),
                ('authorised_by', models.CharField(max_length=200, verbose_name='authorized by')),
                ('authorised_on', models.DateField(verbose_name='authorized on')),
                ('reference', models.CharField(blank=True, max_length=200)),
                ('recorded_by', models.CharField(max_length=254)),
                ('number', models.CharField(max_length=10)),
                ('scope', models.CharField(choices=[('local', 'Local service'), ('intralata', 'IntraLATA toll'), ('interlata', 'InterLATA toll')], max_length=10)),
                ('carrier', models.CharField(max_length=4)),
                ('lifted_on', models.DateField(blank=True, null=True)),
                ('lifted_by', models.CharField(blank=True, max_length=200)),
                ('lift_method', models.CharField(blank=True, choices=[('written', 'In writing'), ('e_signed', 'By electronic signature'), ('oral', 'By telephone'), ('three_way', 'On a three-way call with the new carrier')], max_length=10)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='freezes', to='customers.account')),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('lifted_on__isnull', True)), fields=('account', 'line', 'scope'), name='one_standing_freeze')],
            },
        ),
        migrations.CreateModel(
            name='HuntMember',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveSmallIntegerField()),
                ('group', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='members', to='presubscription.huntgroup')),
                ('line', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
            ],
            options={
                'ordering': ['position'],
                'constraints': [models.UniqueConstraint(fields=('group', 'line'), name='hunt_member_once')],
            },
        ),
    ]
